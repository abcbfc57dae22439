# The time to pass a million terms in and out, and the cost of a tiny call. Each figure is the best of three runs, with
# the garbage collections that fall in it.

using Random, SparseFactor

const TERMS = 10^6
const VARIABLES = 6

best(body::Function)::Float64 = minimum(_ -> (GC.gc(); @elapsed body()), 1:3)

milliseconds(seconds::Float64)::String = lpad(round(Int, 1000 * seconds), 8)

function row(label::String, inward::Function, outward::Function)::Nothing
    f = inward()
    length(f) == TERMS || error("terms were lost")
    times = best(inward), best(() -> outward(f))
    println(rpad(label, 40), milliseconds(times[1]), milliseconds(times[2]), milliseconds(sum(times)))
end

function arrays(label::String, domain::String, T::Type, values::Vector, exponents::Matrix{Int})::Nothing
    R, _ = polynomial_ring(domain, VARIABLES)
    row(label, () -> R(values, exponents), f -> (coefficients(T, f), exponent_matrix(f)))
end

function main()::Nothing
    random = MersenneTwister(1)
    sorted = [(TERMS - term) ÷ 10^(VARIABLES - i) % 10 for i in 1:VARIABLES, term in 1:TERMS]
    words = rand(random, 1:2^60, TERMS)
    R, (x, y) = polynomial_ring("ZZ", VARIABLES)
    println(rpad("$TERMS terms, $VARIABLES variables (ms)", 40), "      in     out    both")
    arrays("ZZ, Int", "ZZ", Int, words, sorted)
    arrays("ZZ, Int, shuffled", "ZZ", Int, words, sorted[:, randperm(random, TERMS)])
    arrays("GF(2^61 - 1), UInt64", "GF(2^61 - 1)", UInt64, UInt64.(words), sorted)
    arrays("QQ, Rational{Int}", "QQ", Int, (words .>> 30 .+ 1) .// rand(random, 1:6, TERMS), sorted)
    arrays("ZZ, BigInt of 190 bits", "ZZ", BigInt, [big(word) << 130 for word in words], sorted)
    arrays("QQ, Rational{BigInt}", "QQ", BigInt, [big(word) // (word % 6 + 1) for word in words], sorted)
    row("ZZ, a loop over terms(f)", () -> R(words, sorted), f -> sum(term -> term.exponents[1], terms(f)))
    bytes = to_bytes(R(words, sorted))
    row("ZZ, from_bytes and to_bytes", () -> from_bytes(bytes), to_bytes)
    a, b = x^2 - y^2, x + y
    for (label, operation) in ("a tiny sum" => +, "a tiny gcd" => gcd)
        println(label, ": ", round(Int, 1e5 * best(() -> foreach(_ -> operation(a, b), 1:10^4))), " ns")
    end
end

main()
