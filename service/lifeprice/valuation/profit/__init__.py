"""What policies earn on their `experience`, for one or a million."""
