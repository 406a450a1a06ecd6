"""Choosing what runs the jobs."""

from kernline.pipeline.workers.local import LocalPool
from kernline.pipeline.workers.runner import Runner
from kernline.settings.values import Settings


def open_runner(settings: Settings) -> Runner:
    if settings.scheduler:
        from kernline.pipeline.workers.cluster import Cluster

        return Cluster(settings.scheduler)
    return LocalPool(settings.jobs)
