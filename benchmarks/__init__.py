"""Speed, memory and coverage measurements. Run each as `python -m benchmarks.NAME`."""
