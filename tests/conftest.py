import pytest
from sage.all import set_random_seed


@pytest.fixture(autouse=True)
def _seeded():
    set_random_seed(0)


@pytest.fixture(params=["first", "last"])
def normalization(request):
    return request.param
