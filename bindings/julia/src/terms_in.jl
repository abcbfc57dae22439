# From Julia's numbers to the library's term arrays.

function (R::PolyRing)(coefficients::AbstractVector, exponents::Union{AbstractVector,AbstractMatrix})::Poly
    columns = exponent_columns(R, exponents)
    count = length(coefficients)
    size(columns, 2) == count || invalid("there are $count coefficients, and exponents for $(size(columns, 2)) terms")
    if R.width == 1 && coefficients isa Vector{Int64}
        return new_poly(C.spf_poly_from_terms_i64, R, R, count, columns, coefficients)
    elseif R.width == 1 && coefficients isa Vector{UInt64}
        return new_poly(C.spf_poly_from_terms_u64, R, R, count, columns, coefficients)
    elseif any(coefficient -> coefficient isa Poly, coefficients)
        return sum_of_terms(R, collect(coefficients), columns, 1:count)
    end
    return from_limbs(R, columns, flatten(R, coefficients))
end

"For coefficients among which are constants of `R`. Halving keeps the time near linear."
function sum_of_terms(R::PolyRing, coefficients::Vector, columns::Matrix{Int64}, range::UnitRange{Int})::Poly
    if length(range) > 1
        middle = (first(range) + last(range)) ÷ 2
        left = sum_of_terms(R, coefficients, columns, first(range):middle)
        return left + sum_of_terms(R, coefficients, columns, middle+1:last(range))
    end
    coefficient = coefficients[first(range)]
    coefficient isa Poly || return R(coefficients[range], columns[:, range])
    is_constant(coefficient) || invalid("a variable occurs in coefficient $(first(range))")
    return coefficient * R([1], columns[:, range])
end

function from_limbs(R::PolyRing, exponents::Matrix{Int64}, integers::Limbs)::Poly
    sizes, limbs = integers.sizes, integers.limbs
    return new_poly(C.spf_poly_from_terms_limbs, R, R, size(exponents, 2), exponents, sizes, limbs, length(limbs))
end

function exponent_columns(R::PolyRing, exponents::AbstractMatrix)::Matrix{Int64}
    rows = size(exponents, 1)
    rows == nvars(R) || invalid("the exponents need a row for each of $(nvars(R)) variables, and have $rows")
    return int64_matrix(exponents, "an exponent")
end

function exponent_columns(R::PolyRing, exponents::AbstractVector)::Matrix{Int64}
    columns = Matrix{Int64}(undef, nvars(R), length(exponents))
    for (column, vector) in enumerate(exponents)
        length(vector) == nvars(R) || invalid("term $column has $(length(vector)) exponents, not $(nvars(R))")
        for (row, exponent) in enumerate(vector)
            columns[row, column] = narrow(Int64, exponent, "an exponent")
        end
    end
    return columns
end

int64_matrix(matrix::Matrix{Int64}, ::String)::Matrix{Int64} = matrix
int64_matrix(matrix::AbstractMatrix, what::String)::Matrix{Int64} = Int64[narrow(Int64, x, what) for x in matrix]

"The `R.width` integers of each coefficient."
function flatten(R::PolyRing, coefficients::AbstractVector)::Limbs
    integers = Limbs(length(coefficients) * R.width)
    for coefficient in coefficients
        push_coefficient!(integers, R, coefficient)
    end
    return integers
end

function push_coefficient!(integers::Limbs, R::PolyRing, value::Scalar)::Nothing
    fractional = R.fractional
    push!(integers, fractional ? numerator(value) : integer_in(R, value))
    push_zeros!(integers, R.width - 1 - fractional)
    fractional && push!(integers, value isa Integer ? 1 : denominator(value))
    return nothing
end

function push_coefficient!(integers::Limbs, R::PolyRing, coordinates::Union{AbstractVector,Tuple})::Nothing
    fractional = R.fractional
    spare = R.width - fractional - length(coordinates)
    has_generator(R) || invalid("a coefficient over $(R.domain) is a number, not a vector")
    spare >= 0 || invalid("a coefficient has $(length(coordinates)) coordinates, past the degree of $(R.domain)")
    foreach(value -> value isa Scalar || not_a_scalar(value), coordinates)
    if fractional
        common = foldl((multiple, value) -> lcm(multiple, BigInt(denominator(value))), coordinates; init=BigInt(1))
        iszero(common) && invalid("a denominator is 0")
        foreach(value -> push!(integers, numerator(value) * (common ÷ denominator(value))), coordinates)
        push!(push_zeros!(integers, spare), common)
    else
        foreach(value -> push!(integers, integer_in(R, value)), coordinates)
        push_zeros!(integers, spare)
    end
    return nothing
end

push_coefficient!(::Limbs, ::PolyRing, value::Any) = not_a_scalar(value)

not_a_scalar(value::Any) = invalid("a coefficient must be an integer or a rational, and is a $(typeof(value))")

function push_zeros!(integers::Limbs, count::Int)::Limbs
    foreach(_ -> push!(integers.sizes, 0), 1:count)
    return integers
end

"An integer with the same image as `value` in a domain without fractions."
integer_in(::PolyRing, value::Integer)::Integer = value

function integer_in(R::PolyRing, value::Rational)::Integer
    isone(denominator(value)) && return numerator(value)
    image = R.kind === :integers ? nothing : residue(value, characteristic(R))
    return image === nothing ? throw(NotExactError("$value is not in $(R.domain)")) : image
end

"`value` modulo `prime`, or `nothing` if that divides its denominator."
residue(value::Integer, prime::BigInt)::BigInt = mod(BigInt(value), prime)

function residue(value::Rational, prime::BigInt)::Union{BigInt,Nothing}
    divisor = residue(denominator(value), prime)
    return iszero(divisor) ? nothing : mod(numerator(value) * invmod(divisor, prime), prime)
end
