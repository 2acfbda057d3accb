using System.Runtime.CompilerServices;

namespace Byway.Loads;

/// <summary>What to add to a backbone's loads, as a list.</summary>
/// <param name="Amounts">Units, for the directions that have any.</param>
/// <param name="CutOff">The units that lose their route.</param>
internal sealed record ListedChanges((int Direction, long Amount)[] Amounts, long CutOff);

/// <summary>What to add to a backbone's loads, while it is summed up. It belongs to one thread.</summary>
internal sealed class LoadChanges(int edgeCount)
{
    private readonly bool[] _isTouched = new bool[edgeCount];

    /// <summary>In units.</summary>
    public long[] ByDirection { get; } = new long[2 * edgeCount];

    /// <summary>The edges whose loads may have changed.</summary>
    public List<int> Touched { get; } = [];

    /// <summary>In units.</summary>
    public long CutOff { get; set; }

    public bool IsTouched(int edge) => _isTouched[edge];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int direction, long amount)
    {
        int edge = direction >> 1;
        ByDirection[direction] += amount;
        if (_isTouched[edge])
            return;
        _isTouched[edge] = true;
        Touched.Add(edge);
    }

    /// <param name="changes">Null is none.</param>
    /// <param name="sign">-1 takes them away.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ListedChanges? changes, int sign)
    {
        if (changes is null)
            return;
        foreach (var (direction, amount) in changes.Amounts)
            Add(direction, sign * amount);
        CutOff += sign * changes.CutOff;
    }

    public ListedChanges ToList()
    {
        var amounts = new List<(int, long)>();
        foreach (int edge in Touched)
        {
            for (int direction = 2 * edge; direction <= (2 * edge) + 1; direction++)
            {
                if (ByDirection[direction] != 0)
                    amounts.Add((direction, ByDirection[direction]));
            }
        }
        return new ListedChanges([.. amounts], CutOff);
    }

    public void Clear()
    {
        foreach (int edge in Touched)
        {
            _isTouched[edge] = false;
            ByDirection.AsSpan(2 * edge, 2).Clear();
        }
        Touched.Clear();
        CutOff = 0;
    }
}
