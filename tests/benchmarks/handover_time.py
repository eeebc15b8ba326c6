"""Seconds and peak memory to build the handover file of 200 lots whose reports are sealed.

Each has a photo. The 50 deliveries also have a certificate and a lab report of one scanned page.
"""

import os
import resource
import subprocess
import sys
import tempfile
import time

LOTS = 200


def prepare():
    from qa.demo.files import paper
    from reports.jobs import queue, running
    from tests.support.world import World, picture, upload

    world, kinds = World(), ["tensioning", "grouting", "tendon_placing", "tendon_steel"]
    world.configure(language="zh-hans")
    for number in range(LOTS):
        lot = world.create_lot(f"{kinds[number % len(kinds)]}-pass")
        world.attach(lot, "photo", upload("photo.jpg", picture("JPEG", (800, 600))))
        for category in ("certificates", "lab_reports") * (lot.kind == "tendon_steel"):
            world.attach(lot, category, paper(f"{category} {number}"))
        running.run(queue.job_of(world.approve(world.submit(lot))).pk)
    world.waive_missing(world.prestressing)
    subsection = world.approve(world.prestressing)
    running.run(queue.job_of(subsection).pk)
    queue.request_handover(actor=world.manager, record=subsection)


def build():
    from django.core.files.storage import default_storage

    from reports.jobs import running
    from reports.models import HandoverJob
    from reports.printing import rendering

    rendering.warm_up()
    started = time.monotonic()
    running.run(HandoverJob.objects.get().pk, HandoverJob)
    seconds, job = time.monotonic() - started, HandoverJob.objects.get()
    assert job.is_done, job.error
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    pdf, archive = (default_storage.size(name) >> 20 for name in (job.file, job.archive))
    print(f"Handover of {LOTS} lots: {seconds:.1f} s, {peak} MB; PDF {pdf} MB, ZIP {archive} MB")


def main():
    if steps := sys.argv[1:]:
        from qa.cli import set_up_command
        from qa.cli.startup import migrate

        set_up_command()
        migrate()
        return {"prepare": prepare, "build": build}[steps[0]]()
    with tempfile.TemporaryDirectory() as home:
        environment = {"PATH": os.environ["PATH"], "SITEQA_HOME": home}
        # In a process each, so that the peak is the build's own.
        for step in ("prepare", "build"):
            subprocess.run([sys.executable, "-m", __spec__.name, step], env=environment, check=True)
    return None


if __name__ == "__main__":
    main()
