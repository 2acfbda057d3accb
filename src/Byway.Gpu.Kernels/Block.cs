using ILGPU;

namespace Byway.Gpu.Kernels;

/// <summary>Four rows of four cells.</summary>
internal readonly struct Block<T>(Quad<T> a, Quad<T> b, Quad<T> c, Quad<T> d)
    where T : unmanaged
{
    public readonly Quad<T> A = a;
    public readonly Quad<T> B = b;
    public readonly Quad<T> C = c;
    public readonly Quad<T> D = d;

    public Quad<T> FirstColumn => new(A.A, B.A, C.A, D.A);

    /// <summary>Rows lie <paramref name="stride"/> quads apart.</summary>
    public static Block<T> Load(ArrayView<Quad<T>> memory, int first, int stride) =>
        new(memory[first], memory[first + stride], memory[first + (2 * stride)], memory[first + (3 * stride)]);

    public void Store(ArrayView<Quad<T>> memory, int first, int stride)
    {
        memory[first] = A;
        memory[first + stride] = B;
        memory[first + (2 * stride)] = C;
        memory[first + (3 * stride)] = D;
    }

    public Block<T> Relax<TMath>(Quad<T> toPivot, Quad<T> fromPivot)
        where TMath : struct, IMinPlus<T> =>
        new(
            A.Relax<TMath>(toPivot.A, fromPivot),
            B.Relax<TMath>(toPivot.B, fromPivot),
            C.Relax<TMath>(toPivot.C, fromPivot),
            D.Relax<TMath>(toPivot.D, fromPivot)
        );

    /// <summary>The four lowest bits tell which of the rows belong to pivots.</summary>
    public Block<T> OnlyFromPivots<TMath>(int pivots)
        where TMath : struct, IMinPlus<T> =>
        new(
            A.OnlyFromPivot<TMath>(pivots),
            B.OnlyFromPivot<TMath>(pivots >> 1),
            C.OnlyFromPivot<TMath>(pivots >> 2),
            D.OnlyFromPivot<TMath>(pivots >> 3)
        );

    public Block<T> Transposed() =>
        new(FirstColumn, new(A.B, B.B, C.B, D.B), new(A.C, B.C, C.C, D.C), new(A.D, B.D, C.D, D.D));

    public Block<T> ShiftedUp(Block<T> below) => new(B, C, D, below.A);

    public Block<T> ShiftedLeft(Block<T> right) =>
        new(A.ShiftedLeft(right.A), B.ShiftedLeft(right.B), C.ShiftedLeft(right.C), D.ShiftedLeft(right.D));
}
