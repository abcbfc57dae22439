@testset "the tests reached every C function through the package" begin
    @test [binding.name for binding in SparseFactor.C.BINDINGS if binding.address[] == C_NULL] == Symbol[]
end

@testset "every exported name has a docstring" begin
    documented = Set(binding.var for binding in keys(Base.Docs.meta(SparseFactor)))
    @test setdiff(names(SparseFactor), documented) == Symbol[]
end

@testset "no method is ambiguous" begin
    ours(method) = method.module === SparseFactor
    @test filter(pair -> any(ours, pair), detect_ambiguities(SparseFactor)) == []
end
