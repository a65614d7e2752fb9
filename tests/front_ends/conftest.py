from every_front_end import front_end  # noqa: F401
