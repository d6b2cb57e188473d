namespace EnsMon.Diagnostics.Linear;

/// <summary>Dense kernels on row-major matrices. Every method may be called from several threads at once.</summary>
/// <remarks>All are in double precision, also for files in single. Single-precision products would be faster, but less accurate.</remarks>
public interface ILinearKernels
{
    string Name { get; }

    /// <summary>G += AᵀA, in the lower triangle only. A is rows × width; G is width × width.</summary>
    void AddGram(ReadOnlySpan<double> a, int rows, int width, Span<double> gram);

    /// <summary>G += (AᵀB + BᵀA)/2, in the lower triangle only. A and B are rows × width.</summary>
    void AddCrossGram(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int rows, int width, Span<double> gram);

    /// <summary>C = op(A) op(B) + keep · C, where op(A) is m × k, op(B) is k × n and C is m × n.</summary>
    void Multiply(ReadOnlySpan<double> a, bool transposeA, ReadOnlySpan<double> b,
        bool transposeB, int m, int n, int k, Span<double> c, double keep = 0);

    /// <summary>Overwrites the lower triangle of A (n × n) with L, where A = LLᵀ. False unless A is positive definite.</summary>
    bool TryCholesky(Span<double> a, int n);

    /// <summary>Overwrites B (n × columns) with L⁻¹B, or with L⁻ᵀB. L is the lower triangle of an n × n matrix.</summary>
    void SolveLower(ReadOnlySpan<double> lower, int n, bool transpose, Span<double> b, int columns);

    /// <summary>Ascending eigenvalues of the symmetric matrix whose lower triangle is given. Cheaper than with the vectors.</summary>
    double[] Eigenvalues(ReadOnlySpan<double> a, int n);

    /// <summary>Eigenvalues and eigenvectors of the symmetric matrix whose lower triangle is given.</summary>
    SymmetricEigen Decompose(ReadOnlySpan<double> a, int n);
}
