"""A test of a lock that needs no race."""

from concurrent.futures import ThreadPoolExecutor


def is_held(lock):
    """Whether another thread would have to wait for the lock."""

    def can_take():
        if taken := lock.acquire(blocking=False):
            lock.release()
        return taken

    with ThreadPoolExecutor(1) as other:
        return not other.submit(can_take).result()
