using System.Numerics;
using System.Runtime.InteropServices;
using Byway.Graphs;

namespace Byway.Robust.Plans;

/// <summary>
/// Numbers the subsets of a few items as they turn up, so that a search state holds a set in one int.
/// 0 is the empty set.
/// </summary>
internal sealed class MarkSets(int items, SearchLimits limits)
{
    private const long BytesPerSet = 160;

    private readonly List<(BigInteger Bits, bool[] Members)> _sets = [(0, new bool[items])];
    private readonly Dictionary<BigInteger, int> _numbers = new() { [0] = 0 };
    private readonly Dictionary<(int Set, int Item), int> _toggled = [];

    /// <summary>Per item, whether the set holds it. Only read it.</summary>
    public bool[] this[int set] => _sets[set].Members;

    /// <summary>The set with the item added, or taken out if it was there.</summary>
    public int Toggle(int set, int item)
    {
        ref int result = ref CollectionsMarshal.GetValueRefOrAddDefault(_toggled, (set, item), out bool known);
        if (known)
            return result;
        var bits = _sets[set].Bits ^ (BigInteger.One << item);
        if (_numbers.TryGetValue(bits, out result))
            return result;
        if (_sets.Count * (BytesPerSet + items) > limits.MarkBytes)
            throw new SearchLimitException("sets");
        bool[] members = [.. this[set]];
        members[item] = !members[item];
        _sets.Add((bits, members));
        result = _sets.Count - 1;
        _numbers[bits] = result;
        return result;
    }
}
