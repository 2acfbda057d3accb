using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Util;

namespace Byway.Gpu.Kernels;

/// <summary>
/// Four cells. They are named fields, because an array would be put on the stack and not in registers.
/// </summary>
internal readonly struct Quad<T>(T a, T b, T c, T d)
    where T : unmanaged
{
    public readonly T A = a;
    public readonly T B = b;
    public readonly T C = c;
    public readonly T D = d;

    /// <summary>
    /// The cells lie one side of a group apart, so that neighbouring threads touch neighbouring addresses.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad<T> Load(ArrayView<T> shared, int first) =>
        new(
            shared[first],
            shared[first + Phases.Side],
            shared[first + (2 * Phases.Side)],
            shared[first + (3 * Phases.Side)]
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ArrayView<T> shared, int first)
    {
        shared[first] = A;
        shared[first + Phases.Side] = B;
        shared[first + (2 * Phases.Side)] = C;
        shared[first + (3 * Phases.Side)] = D;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pick(int index) =>
        Utilities.Select(index < 2, Utilities.Select(index == 0, A, B), Utilities.Select(index == 2, C, D));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
}

/// <summary>The four rows of four cells that one thread keeps in registers.</summary>
internal readonly struct Block<T>(Quad<T> a, Quad<T> b, Quad<T> c, Quad<T> d)
    where T : unmanaged
{
    public readonly Quad<T> A = a;
    public readonly Quad<T> B = b;
    public readonly Quad<T> C = c;
    public readonly Quad<T> D = d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad<T> Column(int index) => new(A.Pick(index), B.Pick(index), C.Pick(index), D.Pick(index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad<T> Row(int index) => Transposed().Column(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<T> Relax<TMath>(Quad<T> toPivot, Quad<T> fromPivot)
        where TMath : struct, IMinPlus<T> =>
        new(
            A.Relax<TMath>(toPivot.A, fromPivot),
            B.Relax<TMath>(toPivot.B, fromPivot),
            C.Relax<TMath>(toPivot.C, fromPivot),
            D.Relax<TMath>(toPivot.D, fromPivot)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block<T> Transposed() => new(Column(0), Column(1), Column(2), Column(3));
}
