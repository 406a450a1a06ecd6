"""Running jobs in processes of their own, here or on a Dask cluster, so that a bad drawing costs only itself."""
