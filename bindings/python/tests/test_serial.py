"""The serialized form, pickles, and batches over several processes."""

import multiprocessing
import pickle

import pytest
import sparsefactor as spf

ring = spf.Ring("ZZ", ["x", "y"])
x, y = ring.gens
BATCH = [x**n - y**n for n in range(1, 9)] + [(x - y) / (x**4 - 1)]


def values_of_version_1():
    laurent = spf.Ring("QQ", ["α", "x[1]"], laurent=True)
    return [
        laurent,
        ring(0),
        ring("-2^64*x^2147483647 + 7y"),
        laurent("α^-3/5 - 2^70/3*x[1]"),
        spf.Ring("GF(2^127 - 1)", "t")("t - 1"),
        spf.Ring("GF(3^2)", "t")("(a + 2)*t^2 + a"),
        spf.Ring("QQ[i]/(i^2+1)", "t")("(1/2 - i/3)*t + i"),
        spf.factor(-6 * x * (x + y) ** 2),
    ]


def values_of_version_2():
    tower = spf.Ring("QQ[a,b]/(a^2-2, b^2-a)", "x", laurent=True)
    return [ring.frac("(2^64*x + 1)/(6*x*y - 3)"), spf.Ring("ZZ", "x").frac(0), tower.frac("a*b/(3*x^2 - b*x)")]


def values_of_version_3():
    field = spf.Ring("QQ(t,u)", "x, y")
    return [
        field,
        field("(t + 1)/(2*u)*x^2 - 2^64*t*y"),
        spf.factor(field("(t^2*x^2 - 1)*(y + u)^2/(t + 1)")),
        field.frac("(x + 1/u)/(t*y - 1)"),
        spf.factor_absolute(-3 * (x + y + 1) * (x**2 + y**2) ** 2),
        spf.Ring("GF(2^2)(t)", "α", laurent=True)("a*t/α + 1/(t + a)"),
    ]


@pytest.mark.parametrize("values", [values_of_version_1, values_of_version_2, values_of_version_3])
def test_what_julia_stored_opens_and_is_written_alike(root, values):
    fixture = root / f"bindings/julia/test/fixtures/version{values.__name__[-1]}.txt"
    stored = [bytes.fromhex(line) for line in fixture.read_text().split()]
    assert [spf.from_bytes(data) for data in stored] == values()
    assert [spf.to_bytes(value) for value in values()] == stored


def test_version_3_is_checked():
    for value in values_of_version_3():
        with pytest.raises(spf.FormatError, match="no parameters|no kind of value"):
            spf.from_bytes(b"SPFJ\2" + spf.to_bytes(value)[5:])
    unit = spf.Ring("QQ[i]/(i^2+1)", "z").one
    for other in "QQ", "QQ[a]/(a^3-2)", "GF(7)[i,a]/(i^2+1, a^3-2)", "QQ[i,a]/(i^2+2, a^3-2)":
        forged = spf.AbsoluteFactorization(unit, ((spf.Ring(other, "z").gen(0), 1),), (3,))
        with pytest.raises(spf.FormatError, match="damaged"):
            spf.from_bytes(spf.to_bytes(forged))


def test_a_fraction_takes_version_2():
    head = spf.to_bytes(ring)
    top, bottom, zero = (spf.to_bytes(f)[len(head) :] for f in (x + 1, 2 * x**2 - 6, ring.zero))
    data = b"SPFJ\2\0\0\0\4" + head[9:] + top + bottom
    assert spf.to_bytes((x + 1) / (2 * x**2 - 6)) == data and spf.from_bytes(bytearray(data)) * (2 * x**2 - 6) == x + 1
    with pytest.raises(spf.FormatError, match="no kind of value"):
        spf.from_bytes(b"SPFJ\1" + data[5:])
    with pytest.raises(spf.FormatError, match="division by zero"):
        spf.from_bytes(data[: len(head)] + top + zero)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_pickles_keep_values_and_name_only_what_is_public(protocol):
    values = [*values_of_version_1(), *values_of_version_3(), 1 / x, spf.factor(x / (2 * y**2)), spf.Ring("QQ", [])(3)]
    data = pickle.dumps(values, protocol)
    assert pickle.loads(data) == values and b"sparsefactor._" not in data
    assert protocol < 3 or spf.to_bytes(values[2]) in data


def test_an_exception_pickles():
    with pytest.raises(spf.ParseError) as caught:
        ring("x + ?")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), str(error), error.offset) == (spf.ParseError, str(caught.value), 4)


def test_other_bytes_are_refused():
    data = spf.to_bytes(values_of_version_1()[-1])
    for words, bad in ("version 4", b"SPFJ\4" + data[5:]), ("no value", b"x^2"), ("1 follow", data + b"\0"):
        with pytest.raises(spf.FormatError, match=words):
            spf.from_bytes(bad)
    for data in map(spf.to_bytes, values_of_version_1() + values_of_version_3()):
        for index in range(len(data)):
            with pytest.raises(spf.FormatError):
                spf.from_bytes(data[:index])
            flipped = data[:index] + bytes([data[index] ^ 255]) + data[index + 1 :]
            try:
                assert type(spf.from_bytes(flipped)) is type(spf.from_bytes(data))
            except spf.FormatError as error:
                assert "the bytes" in str(error)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_batch_over_multiprocessing(method):
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(spf.factor, BATCH) == list(map(spf.factor, BATCH))
        with pytest.raises(spf.NotExactError):
            pool.apply(spf.root, (x, 2))


def test_a_batch_over_a_dask_cluster_of_two_workers():
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster) as client:
        expected = list(map(spf.factor, BATCH))
        first, second = client.scheduler_info()["workers"]
        assert client.gather(client.map(spf.factor, BATCH)) == expected
        power = client.submit(pow, x + y, 5, workers=[first])
        assert client.submit(spf.gcd, power, client.scatter(x**2 - y**2), workers=[second]).result() == x + y
        assert isinstance(client.submit(spf.root, x, 2).exception(), spf.NotExactError)
