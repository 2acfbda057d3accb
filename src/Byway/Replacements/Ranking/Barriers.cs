using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>
/// What has failed in which lane. A part's barrier is a row that is infinite there, and zero elsewhere.
/// </summary>
internal sealed class Barriers<T>(FailureUnits units)
    where T : unmanaged, IBinaryInteger<T>
{
    private LaneRows<T> _rows = new(1);
    private int[] _partOf = [0];
    private int _count = 1;

    public Span<Lanes<T>> Rows => _rows.Span;

    /// <summary>Per part, the index of its row. All that have not failed share row 0.</summary>
    public int[] OfPart { get; } = new int[units.PartCount + 1];

    /// <summary>Lets each unit fail in its lane, and nothing else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Raise(ReadOnlySpan<int> batch)
    {
        UncheckedSpan<int> ofPart = OfPart;
        foreach (int part in _partOf.AsSpan(1.._count))
            ofPart[part] = 0;
        long most = 1 + Math.Min((long)batch.Length * units.MostParts, units.PartCount);
        if (_rows.Count < most)
        {
            _rows = new LaneRows<T>((int)most);
            _partOf = new int[most];
        }

        UncheckedSpan<Lanes<T>> rows = Rows;
        UncheckedSpan<int> partOf = _partOf;
        int count = 1;
        for (int lane = 0; lane < batch.Length; lane++)
        {
            foreach (int part in units.PartsOf(batch[lane]))
            {
                if (ofPart[part] == 0)
                {
                    rows[count].Clear();
                    partOf[count] = part;
                    ofPart[part] = count++;
                }
                rows[ofPart[part]][lane] = Lanes<T>.Infinite;
            }
        }
        _count = count;
    }
}
