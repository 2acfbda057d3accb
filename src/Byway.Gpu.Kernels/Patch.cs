using ILGPU;

namespace Byway.Gpu.Kernels;

/// <summary>The 8 by 8 cells that one thread keeps in registers: a block from each quarter of its tile.</summary>
/// <remarks>So neighbouring threads have neighbouring quads, which is the pattern that memory serves fastest.</remarks>
internal readonly struct Patch<T>(Block<T> topLeft, Block<T> topRight, Block<T> bottomLeft, Block<T> bottomRight)
    where T : unmanaged
{
    public readonly Block<T> TopLeft = topLeft;
    public readonly Block<T> TopRight = topRight;
    public readonly Block<T> BottomLeft = bottomLeft;
    public readonly Block<T> BottomRight = bottomRight;

    /// <param name="cells">Starts with the patch's first quad.</param>
    /// <param name="stride">The quads in a row of the matrix.</param>
    /// <param name="half">The quads in half a row of the tile.</param>
    public static Patch<T> Load(ArrayView<Quad<T>> cells, int stride, int half)
    {
        int lower = 4 * half * stride;
        return new(
            Block<T>.Load(cells, 0, stride),
            Block<T>.Load(cells, half, stride),
            Block<T>.Load(cells, lower, stride),
            Block<T>.Load(cells, lower + half, stride)
        );
    }

    public void Store(ArrayView<Quad<T>> cells, int stride, int half)
    {
        int lower = 4 * half * stride;
        TopLeft.Store(cells, 0, stride);
        TopRight.Store(cells, half, stride);
        BottomLeft.Store(cells, lower, stride);
        BottomRight.Store(cells, lower + half, stride);
    }

    /// <summary>64 relaxations through one pivot, for four loads.</summary>
    /// <param name="toPivot">Holds the distances from the patch's rows.</param>
    /// <param name="fromPivot">Holds the distances to its columns.</param>
    /// <param name="near">The place of the upper rows, and of the left columns.</param>
    /// <param name="far">That of the others.</param>
    public Patch<T> Relax<TMath>(ArrayView<Quad<T>> toPivot, ArrayView<Quad<T>> fromPivot, int near, int far)
        where TMath : struct, IMinPlus<T>
    {
        var top = toPivot[near];
        var bottom = toPivot[far];
        var left = fromPivot[near];
        var right = fromPivot[far];
        return new(
            TopLeft.Relax<TMath>(top, left),
            TopRight.Relax<TMath>(top, right),
            BottomLeft.Relax<TMath>(bottom, left),
            BottomRight.Relax<TMath>(bottom, right)
        );
    }

    /// <summary>The first row and the first column go to the end. Eight turns restore the patch.</summary>
    public Patch<T> Turned()
    {
        var topLeft = TopLeft.ShiftedUp(BottomLeft);
        var topRight = TopRight.ShiftedUp(BottomRight);
        var bottomLeft = BottomLeft.ShiftedUp(TopLeft);
        var bottomRight = BottomRight.ShiftedUp(TopRight);
        return new(
            topLeft.ShiftedLeft(topRight),
            topRight.ShiftedLeft(topLeft),
            bottomLeft.ShiftedLeft(bottomRight),
            bottomRight.ShiftedLeft(bottomLeft)
        );
    }
}
