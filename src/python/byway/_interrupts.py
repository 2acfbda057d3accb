"""Ctrl-C during a long call.

Python runs signal handlers only on its main thread, and only between its own instructions. So the main thread hands a
long call to another and waits. If a handler raises meanwhile, it cancels the call and lets the exception through.
"""

import contextlib
import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

T = TypeVar("T")
Job = Callable[[], None]

# A signal that the system gave to another thread wakes nobody, so the main thread looks up this often.
_PATIENCE = 0.05
_idle: list[SimpleQueue[Job]] = []
_here = threading.local()


class _Call:
    def __init__(self, work: Callable[[], Any]) -> None:
        self.work = work
        self.inbox: SimpleQueue[Job | None] = SimpleQueue()
        self.replies: SimpleQueue[bool] = SimpleQueue()
        self.done = False
        self.value: Any = None
        self.errors: list[BaseException] = []

    def perform(self) -> None:
        _here.call = self
        try:
            self.value = self.work()
        except BaseException as error:
            self.errors.append(error)
        _here.call = None
        self.done = True
        self.inbox.put(None)

    def wait(self, *, serving: bool) -> None:
        while not self.done:
            job = None
            with contextlib.suppress(Empty):
                job = self.inbox.get(timeout=_PATIENCE)
            if job and serving:
                job()
                self.replies.put(True)


def _serve(jobs: SimpleQueue[Job]) -> None:
    while True:
        jobs.get()()


def interruptibly(work: Callable[[], T], cancel: Job) -> T:
    if threading.current_thread() is not threading.main_thread():
        return work()
    # An oracle or a signal handler may call Byway while a runner is busy.
    if _idle:
        runner = _idle.pop()
    else:
        runner = SimpleQueue()
        threading.Thread(target=_serve, args=(runner,), name="byway", daemon=True).start()
    call = _Call(work)
    try:
        runner.put(call.perform)
        call.wait(serving=True)
    except BaseException:
        call.replies.put(False)
        cancel()
        # The call may be writing to the caller's arrays. A second Ctrl-C leaves it to end by itself.
        call.wait(serving=False)
        raise
    finally:
        if call.done:
            _idle.append(runner)
    if call.errors:
        raise call.errors.pop()
    value: T = call.value
    return value


def on_callers_thread(job: Job) -> bool:
    """Within `interruptibly`, runs the job on the thread that asked. False if that gave up, or the job raised."""
    call: _Call | None = getattr(_here, "call", None)
    if call is None:
        job()
        return True
    call.inbox.put(job)
    return call.replies.get()
