"""Contexts, threads, Ctrl-C and fork."""

import asyncio
import gc
import pickle
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest
import sparsefactor as spf

ring = spf.Ring("ZZ", "a b c")
a, b, c = ring.gens
# Factoring this takes many minutes, though it has few terms.
ENDLESS = "spf.factor(spf.Ring('GF(2^127 - 1)', 'x')('x^30000 + x^77 + 3*x + 5'))"


def endless():
    return eval(ENDLESS)


def test_limits():
    with spf.Context(time_limit=0.02), pytest.raises(spf.TimeLimitError):
        endless()
    with spf.Context(memory_limit=1e6), pytest.raises(MemoryError) as caught:
        (a + b + c + 1) ** 200
    assert isinstance(caught.value, spf.MemoryLimitError)
    with spf.Context(time_limit=float("inf"), threads=0):
        assert len((a + b + c + 1) ** 20) == 1771


@pytest.mark.parametrize(
    "settings",
    [{"threads": -1}, {"seed": 2**64}, {"method": "best"}, {"time_limit": 0}, {"time_limit": float("nan")}]
    + [{"memory_limit": "1G"}, {"poll": 3}, {"threads": 1.5}, {"method": None}],
)
def test_bad_settings_are_refused_at_once(settings):
    with pytest.raises((spf.InvalidArgumentError, spf.WrongTypeError)):
        spf.Context(**settings)


def test_a_report_names_the_forced_method():
    p = a**3 * b**2 + 2 * b * c**3 + 3 * a**2 * c**2 + 4
    left, right, reports = p * (a**2 * c**3 + b**3 + 1), p * (a**2 * b**2 + c**2 + 2), []
    with spf.Context(method=("weights", "moments"), seed=5, report=reports.append):
        found = spf.gcd(left, right)
        with pytest.raises(spf.NotExactError):
            a // b
    assert found == p and len(reports) == 2 and reports[0].method == "weights"
    assert len(reports[0].weight) == 3 and reports[0].points > 0 and reports[0].seconds["verify"] >= 0


def test_callbacks_may_stop_raise_and_call():
    stages = []
    with spf.Context(progress=stages.append, poll=lambda: stages and spf.gcd(a, a)), pytest.raises(spf.CancelledError):
        endless()
    assert set(stages) <= {"parse", "arithmetic", "prepare", "evaluate", "images"}
    for name in "poll", "progress", "report":
        with spf.Context(**{name: lambda *_: {}[0]}), pytest.raises(KeyError):
            endless()


def test_blocks_nest_and_the_default_can_change():
    stopped = spf.Context()
    stopped.cancel()
    with stopped:
        with spf.Context():
            assert a + a == 2 * a
        with pytest.raises(spf.CancelledError):
            a + a
    spf.set_default_context(stopped)
    try:
        assert isinstance(ThreadPoolExecutor().submit(spf.factor, a).exception(), spf.CancelledError)
        stopped.reset_cancel()
        assert a + a == 2 * a
    finally:
        spf.set_default_context(spf.Context())


def test_each_asyncio_task_has_its_own_context():
    async def task(count):
        reports = []
        with spf.Context(report=reports.append):
            for _ in range(count):
                await asyncio.sleep(0)
                a + b
        return len(reports)

    async def both():
        return await asyncio.gather(task(2), task(5))

    assert asyncio.run(both()) == [2, 5]


def test_a_context_pickles_as_its_settings_and_is_collected():
    context = spf.Context(threads=2, time_limit=1.5)
    assert repr(pickle.loads(pickle.dumps(context))) == "Context(threads=2, time_limit=1.5)"

    class Owner:
        def poll(self):
            return False

    owner = Owner()
    owner.context, alive = spf.Context(poll=owner.poll), weakref.ref(owner)
    del owner
    gc.collect()
    assert alive() is None


@pytest.fixture
def no_switching():
    """Another thread then runs only when the GIL is given up."""
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    yield
    sys.setswitchinterval(interval)


def test_a_long_call_releases_the_gil_and_another_thread_cancels_it(no_switching):
    context, go = spf.Context(time_limit=100), threading.Event()
    threading.Thread(target=lambda: (go.wait(), context.cancel())).start()
    f = spf.Ring("GF(2^127 - 1)", "x")("x^30000 + x^77 + 3*x + 5")
    go.set()
    with context, pytest.raises(spf.CancelledError):
        spf.factor(f)


def test_tiny_calls_keep_the_gil(no_switching):
    go, ran = threading.Event(), []
    thread = threading.Thread(target=lambda: (go.wait(), ran.append(True)))
    thread.start()
    go.set()
    for _ in range(5000):
        spf.factor(spf.gcd(a * a - b * b, a + b) + 1)
    assert not ran
    thread.join()


def test_threads_share_values_and_a_context():
    context, common = spf.Context(threads=2), (a + b + c + 1) ** 12

    def work(k):
        with context:
            return (
                spf.gcd(common * (a + k), common * (b - k)) == common and (1 / (a + k) + 1 / b).numerator == a + b + k
            )

    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(work, range(120)))


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_ends_a_call_and_the_program_goes_on(child, threads):
    program = f"""
        import os, signal, threading, sparsefactor as spf
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
        with spf.Context(threads={threads}, time_limit=100):
            try:
                {ENDLESS}
            except KeyboardInterrupt as interrupt:
                print(interrupt.__context__, spf.factor(spf.Ring("ZZ", "x")("x^2 - 1")))
    """
    assert child(program) == "None (x - 1)*(x + 1)\n"


def test_a_signal_handler_may_call_and_need_not_stop(child):
    program = f"""
        import signal, sparsefactor as spf
        x, seen = spf.Ring("ZZ", "x").gen(0), []
        def handler(*_):
            seen.append(spf.gcd(x**2, x))
            if len(seen) == 3:
                signal.setitimer(signal.ITIMER_REAL, 0)
                raise LookupError
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, 0.1, 0.05)
        try:
            {ENDLESS}
        except LookupError:
            print(seen)
    """
    assert child(program) == "[x, x, x]\n"


def test_a_fork_beside_a_running_call(child):
    program = f"""
        import os, signal, threading, time, sparsefactor as spf
        spf.set_default_context(spf.Context(threads=2, time_limit=100))
        x, y, z = spf.Ring("ZZ", "x y z").gens
        f = (x + y + z + 1) ** 25
        threading.Thread(target=lambda: {ENDLESS}, daemon=True).start()
        time.sleep(0.1)
        common = spf.gcd(f * (f + 1), f * (f + 2))
        def fork():
            if pid := os.fork():
                return print(os.waitpid(pid, 0)[1])
            signal.signal(signal.SIGALRM, signal.default_int_handler)
            same = spf.gcd(f * (f + 1), f * (f + 2)) == common
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            try:
                {ENDLESS}
            except KeyboardInterrupt:
                os._exit(0 if same else 1)
            finally:
                os._exit(2)
        thread = threading.Thread(target=fork)
        thread.start()
        thread.join()
    """
    assert child(program) == "0\n"


def test_the_interpreter_exits_while_daemon_threads_are_in_calls(child):
    program = f"""
        import threading, time, sparsefactor as spf
        def work(poll):
            with spf.Context(poll=poll):
                {ENDLESS}
        for poll in None, bool, lambda: time.sleep(0.001):
            threading.Thread(target=work, args=[poll], daemon=True).start()
        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.1)
        slow = Slow()
        time.sleep(0.2)
    """
    assert child(program) == ""
