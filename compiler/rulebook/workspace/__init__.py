"""Files on disk, the cache and the lock. It runs the stages, and knows nothing of the terminal."""
