"""The release number, which every answer reports as `engine_version`."""

VERSION = "1.0.0"
