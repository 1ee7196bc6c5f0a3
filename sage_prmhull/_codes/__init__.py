"""The code classes: they check arguments, ask a space, and wrap its answer."""
