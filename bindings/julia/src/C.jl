"The functions of `sparsefactor.h`, with their C types. The tests compare this list with the header."
module C

import Libdl

abstract type spf_ctx end
abstract type spf_factors end
abstract type spf_frac end
abstract type spf_frac_factors end
abstract type spf_poly end
abstract type spf_report end
abstract type spf_ring end

const Ctx = Ptr{spf_ctx}
const Factors = Ptr{spf_factors}
const Frac = Ptr{spf_frac}
const FracFactors = Ptr{spf_frac_factors}
const Poly = Ptr{spf_poly}
const Report = Ptr{spf_report}
const Ring = Ptr{spf_ring}
const Callback = Ptr{Cvoid}
const Status = Int32

struct Binding
    name::Symbol
    arguments::Vector{DataType}
    result::DataType
    "Null until the first call. The library is chosen at run time, and Julia 1.5 cannot `ccall` such a one by name."
    address::Base.RefValue{Ptr{Cvoid}}
end

const BINDINGS = Binding[]
const LIBRARY = Ref(C_NULL)

function use(library::Ptr{Cvoid})::Nothing
    LIBRARY[] = library
    foreach(binding -> binding.address[] = C_NULL, BINDINGS)
end

@noinline resolve(binding::Binding)::Ptr{Cvoid} = binding.address[] = Libdl.dlsym(LIBRARY[], binding.name)

@inline address(binding::Binding)::Ptr{Cvoid} = binding.address[] == C_NULL ? resolve(binding) : binding.address[]

macro bind(signature::Expr)
    call, result = signature.args
    name, types = call.args[1], call.args[2:end]
    binding = Symbol(uppercase(string(name)))
    arguments = [Symbol(:argument, i) for i in eachindex(types)]
    return esc(quote
        const $binding = Binding($(QuoteNode(name)), DataType[$(types...)], $result, Ref(C_NULL))
        push!(BINDINGS, $binding)
        $name($(arguments...)) = ccall(address($binding), $result, ($(types...),), $(arguments...))
    end)
end

@bind spf_version()::Cstring
@bind spf_kernel()::Cstring
@bind spf_status_name(Int32)::Cstring

@bind spf_ctx_new(Ptr{Ctx})::Status
@bind spf_ctx_free(Ctx)::Cvoid
@bind spf_ctx_error(Ctx)::Cstring
@bind spf_ctx_error_offset(Ctx)::Int64
@bind spf_ctx_set_threads(Ctx, UInt32)::Status
@bind spf_ctx_set_seed(Ctx, UInt64)::Status
@bind spf_ctx_set_method(Ctx, Cstring)::Status
@bind spf_ctx_set_time_limit_ms(Ctx, UInt64)::Status
@bind spf_ctx_set_memory_limit(Ctx, UInt64)::Status
@bind spf_ctx_set_interpolation_limits(Ctx, UInt64, UInt64)::Status
@bind spf_ctx_set_poll(Ctx, Callback, Ptr{Cvoid})::Status
@bind spf_ctx_set_progress(Ctx, Callback, Ptr{Cvoid})::Status
@bind spf_ctx_cancel(Ctx)::Cvoid
@bind spf_ctx_reset_cancel(Ctx)::Cvoid

@bind spf_stage_name(Int32)::Cstring
@bind spf_ctx_report(Ctx, Ptr{Report})::Status
@bind spf_report_free(Report)::Cvoid
@bind spf_report_method(Report)::Cstring
@bind spf_report_weight_len(Report)::Csize_t
@bind spf_report_weight(Report, Csize_t)::Int64
@bind spf_report_primes(Report)::UInt64
@bind spf_report_points(Report)::UInt64
@bind spf_report_lifts(Report)::UInt64
@bind spf_report_retries(Report)::UInt64
@bind spf_report_time_ns(Report, Int32)::Int64

@bind spf_ring_new(Ctx, Cstring, Ptr{Cstring}, Csize_t, Ptr{Ring})::Status
@bind spf_ring_new_laurent(Ctx, Cstring, Ptr{Cstring}, Csize_t, Ptr{Ring})::Status
@bind spf_ring_clone(Ctx, Ring, Ptr{Ring})::Status
@bind spf_ring_free(Ring)::Cvoid
@bind spf_ring_equal(Ring, Ring)::Bool
@bind spf_ring_domain(Ring)::Cstring
@bind spf_ring_domain_kind(Ring)::Int32
@bind spf_ring_characteristic_len(Ring)::Csize_t
@bind spf_ring_characteristic(Ring, Csize_t)::UInt64
@bind spf_ring_extension_degree(Ring)::Csize_t
@bind spf_ring_generator_name(Ring)::Cstring
@bind spf_ring_ngenerators(Ring)::Csize_t
@bind spf_ring_generator_name_at(Ring, Csize_t)::Cstring
@bind spf_ring_generator_degree(Ring, Csize_t)::Csize_t
@bind spf_ring_nparameters(Ring)::Csize_t
@bind spf_ring_parameter_name(Ring, Csize_t)::Cstring
@bind spf_ring_constant_domain(Ring)::Cstring
@bind spf_ring_coefficient_width(Ring)::Csize_t
@bind spf_ring_is_laurent(Ring)::Bool
@bind spf_ring_nvars(Ring)::Csize_t
@bind spf_ring_name(Ring, Csize_t)::Cstring

@bind spf_poly_parse(Ctx, Ring, Ptr{UInt8}, Csize_t, Ptr{Poly})::Status
@bind spf_poly_to_string(Ctx, Poly, Ptr{Cstring})::Status
@bind spf_string_free(Cstring)::Cvoid
@bind spf_poly_constant(Ctx, Ring, Int64, Ptr{Poly})::Status
@bind spf_poly_variable(Ctx, Ring, Csize_t, Ptr{Poly})::Status
@bind spf_poly_generator(Ctx, Ring, Ptr{Poly})::Status
@bind spf_poly_generator_at(Ctx, Ring, Csize_t, Ptr{Poly})::Status
@bind spf_poly_parameter(Ctx, Ring, Csize_t, Ptr{Poly})::Status
@bind spf_poly_clone(Ctx, Poly, Ptr{Poly})::Status
@bind spf_poly_free(Poly)::Cvoid
@bind spf_poly_ring(Ctx, Poly, Ptr{Ring})::Status
@bind spf_poly_equal(Poly, Poly)::Bool
@bind spf_poly_hash(Poly)::UInt64
@bind spf_poly_len(Poly)::Csize_t
@bind spf_poly_degrees(Ctx, Poly, Ptr{Int64}, Ptr{Int64})::Status
@bind spf_poly_total_degree(Ctx, Poly, Ptr{Int64})::Status
@bind spf_poly_coefficient(Ctx, Poly, Csize_t, Ptr{Poly})::Status
@bind spf_poly_parameter_denominator(Ctx, Poly, Ptr{Poly})::Status
@bind spf_poly_add(Ctx, Poly, Poly, Ptr{Poly})::Status
@bind spf_poly_sub(Ctx, Poly, Poly, Ptr{Poly})::Status
@bind spf_poly_neg(Ctx, Poly, Ptr{Poly})::Status
@bind spf_poly_mul(Ctx, Poly, Poly, Ptr{Poly})::Status
@bind spf_poly_pow(Ctx, Poly, Int64, Ptr{Poly})::Status
@bind spf_poly_divide_exact(Ctx, Poly, Poly, Ptr{Poly})::Status

@bind spf_poly_from_terms_i64(Ctx, Ring, Csize_t, Ptr{Int64}, Ptr{Int64}, Ptr{Poly})::Status
@bind spf_poly_from_terms_u64(Ctx, Ring, Csize_t, Ptr{Int64}, Ptr{UInt64}, Ptr{Poly})::Status
@bind spf_poly_from_terms_limbs(Ctx, Ring, Csize_t, Ptr{Int64}, Ptr{Int64}, Ptr{UInt64}, Csize_t, Ptr{Poly})::Status
@bind spf_poly_exponents(Ctx, Poly, Csize_t, Csize_t, Ptr{Int64})::Status
@bind spf_poly_coefficients_i64(Ctx, Poly, Csize_t, Csize_t, Ptr{Int64})::Status
@bind spf_poly_coefficients_u64(Ctx, Poly, Csize_t, Csize_t, Ptr{UInt64})::Status
@bind spf_poly_limb_count(Ctx, Poly, Csize_t, Csize_t, Ptr{Csize_t})::Status
@bind spf_poly_coefficients_limbs(Ctx, Poly, Csize_t, Csize_t, Ptr{Int64}, Ptr{UInt64}, Csize_t)::Status

@bind spf_gcd(Ctx, Poly, Poly, Ptr{Poly})::Status
@bind spf_gcd_cofactors(Ctx, Poly, Poly, Ptr{Poly}, Ptr{Poly}, Ptr{Poly})::Status
@bind spf_gcd_list(Ctx, Ptr{Poly}, Csize_t, Ptr{Poly})::Status
@bind spf_lcm(Ctx, Poly, Poly, Ptr{Poly})::Status
@bind spf_divides(Ctx, Poly, Poly, Ptr{Bool})::Status
@bind spf_content(Ctx, Poly, Csize_t, Ptr{Poly}, Ptr{Poly})::Status
@bind spf_root(Ctx, Poly, UInt64, Ptr{Poly}, Ptr{Poly})::Status
@bind spf_factor(Ctx, Poly, Ptr{Factors})::Status
@bind spf_factor_squarefree(Ctx, Poly, Ptr{Factors})::Status
@bind spf_is_irreducible(Ctx, Poly, Ptr{Bool})::Status
@bind spf_factor_absolute(Ctx, Poly, Ptr{Factors})::Status
@bind spf_is_absolutely_irreducible(Ctx, Poly, Ptr{Bool})::Status
@bind spf_factors_len(Factors)::Csize_t
@bind spf_factors_unit(Factors)::Poly
@bind spf_factors_base(Factors, Csize_t)::Poly
@bind spf_factors_exponent(Factors, Csize_t)::UInt64
@bind spf_factors_conjugates(Factors, Csize_t)::Csize_t
@bind spf_factors_free(Factors)::Cvoid

@bind spf_poly_derivative(Ctx, Poly, Csize_t, Ptr{Poly})::Status
@bind spf_poly_substitute(Ctx, Poly, Ptr{Csize_t}, Ptr{Poly}, Csize_t, Ptr{Poly})::Status
@bind spf_poly_change_ring(Ctx, Poly, Ring, Ptr{Poly})::Status
@bind spf_poly_monomial_map(Ctx, Poly, Ring, Ptr{Int64}, Ptr{Poly})::Status
@bind spf_regularizing_weight(Ctx, Poly, Ptr{Int64})::Status
@bind spf_poly_leading_part(Ctx, Poly, Ptr{Int64}, Ptr{Poly})::Status
@bind spf_poly_trailing_part(Ctx, Poly, Ptr{Int64}, Ptr{Poly})::Status
@bind spf_evaluate_progression(Ctx, Poly, UInt64, Ptr{UInt64}, Ptr{UInt64}, Csize_t, Ptr{UInt64})::Status
@bind spf_interpolate(Ctx, Ring, Callback, Ptr{Cvoid}, Ptr{UInt64}, Ptr{Poly})::Status

@bind spf_frac_new(Ctx, Poly, Poly, Ptr{Frac})::Status
@bind spf_frac_from_poly(Ctx, Poly, Ptr{Frac})::Status
@bind spf_frac_parse(Ctx, Ring, Ptr{UInt8}, Csize_t, Ptr{Frac})::Status
@bind spf_frac_to_string(Ctx, Frac, Ptr{Cstring})::Status
@bind spf_frac_clone(Ctx, Frac, Ptr{Frac})::Status
@bind spf_frac_free(Frac)::Cvoid
@bind spf_frac_ring(Ctx, Frac, Ptr{Ring})::Status
@bind spf_frac_equal(Ctx, Frac, Frac, Ptr{Bool})::Status
@bind spf_frac_hash(Frac)::UInt64
@bind spf_frac_is_zero(Frac)::Bool
@bind spf_frac_bytes(Frac)::Csize_t
@bind spf_frac_numerator(Ctx, Frac, Ptr{Poly})::Status
@bind spf_frac_denominator(Ctx, Frac, Ptr{Poly})::Status
@bind spf_frac_add(Ctx, Frac, Frac, Ptr{Frac})::Status
@bind spf_frac_sub(Ctx, Frac, Frac, Ptr{Frac})::Status
@bind spf_frac_mul(Ctx, Frac, Frac, Ptr{Frac})::Status
@bind spf_frac_div(Ctx, Frac, Frac, Ptr{Frac})::Status
@bind spf_frac_neg(Ctx, Frac, Ptr{Frac})::Status
@bind spf_frac_pow(Ctx, Frac, Int64, Ptr{Frac})::Status
@bind spf_frac_derivative(Ctx, Frac, Csize_t, Ptr{Frac})::Status
@bind spf_frac_sum(Ctx, Ring, Ptr{Frac}, Csize_t, Ptr{Frac})::Status
@bind spf_frac_substitute(Ctx, Frac, Ptr{Csize_t}, Ptr{Frac}, Csize_t, Ptr{Frac})::Status
@bind spf_frac_factor(Ctx, Frac, Ptr{FracFactors})::Status
@bind spf_frac_factor_squarefree(Ctx, Frac, Ptr{FracFactors})::Status
@bind spf_frac_factors_to_string(Ctx, FracFactors, Ptr{Cstring})::Status
@bind spf_frac_factors_len(FracFactors)::Csize_t
@bind spf_frac_factors_unit(FracFactors)::Frac
@bind spf_frac_factors_base(FracFactors, Csize_t)::Poly
@bind spf_frac_factors_exponent(FracFactors, Csize_t)::Int64
@bind spf_frac_factors_free(FracFactors)::Cvoid

end
