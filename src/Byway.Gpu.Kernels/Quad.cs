using ILGPU.Util;

namespace Byway.Gpu.Kernels;

/// <summary>Four neighbouring cells, which memory gives and takes in one step.</summary>
/// <remarks>They are named fields, because an array would be put on the stack and not in registers.</remarks>
internal readonly struct Quad<T>(T a, T b, T c, T d)
    where T : unmanaged
{
    public readonly T A = a;
    public readonly T B = b;
    public readonly T C = c;
    public readonly T D = d;

    public Quad<T> Relax<TMath>(T toPivot, Quad<T> fromPivot)
        where TMath : struct, IMinPlus<T>
    {
        TMath math = default;
        return new(
            math.Relax(A, toPivot, fromPivot.A),
            math.Relax(B, toPivot, fromPivot.B),
            math.Relax(C, toPivot, fromPivot.C),
            math.Relax(D, toPivot, fromPivot.D)
        );
    }

    /// <summary>No route goes on from a node that is not a pivot, which the lowest bit tells.</summary>
    public Quad<T> OnlyFromPivot<TMath>(int pivots)
        where TMath : struct, IMinPlus<T>
    {
        var none = default(TMath).Infinite;
        bool isPivot = (pivots & 1) != 0;
        return new(
            Utilities.Select(isPivot, A, none),
            Utilities.Select(isPivot, B, none),
            Utilities.Select(isPivot, C, none),
            Utilities.Select(isPivot, D, none)
        );
    }

    public Quad<T> ShiftedLeft(Quad<T> right) => new(B, C, D, right.A);
}
