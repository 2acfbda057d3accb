namespace Byway;

/// <summary>Recognises sequences that contain a forbidden one. Its state is the longest suffix that begins a ban.</summary>
/// <remarks>
/// Aho and Corasick, "Efficient String Matching". A state is dead if it, or any of its suffixes, is a whole ban.
/// States keep their numbers as bans are added.
/// </remarks>
internal sealed class BanAutomaton
{
    public const int Empty = 0;
    public const int Dead = -1;

    private readonly Dictionary<long, int> _children = [];
    private readonly List<(int Parent, int Symbol, int Depth, bool EndsBan)> _prefixes = [default];

    // Steps that fall back along suffixes are remembered: a search may ask a deep state about many symbols, many times.
    private readonly Dictionary<long, int> _fallbacks = [];
    private int[]? _suffix;
    private bool[] _dead = [];

    public void Add(ReadOnlySpan<int> ban)
    {
        int state = Empty;
        foreach (int symbol in ban)
        {
            if (!_children.TryGetValue(Key(state, symbol), out int child))
            {
                _children[Key(state, symbol)] = child = _prefixes.Count;
                _prefixes.Add((state, symbol, _prefixes[state].Depth + 1, false));
            }
            state = child;
        }
        _prefixes[state] = _prefixes[state] with { EndsBan = true };
        _suffix = null;
    }

    /// <summary>The state after one more symbol, or <see cref="Dead"/>.</summary>
    public int Step(int state, int symbol)
    {
        if (_children.Count == 0)
            return Empty;
        if (_suffix is null)
            Link();
        int next = Advance(state, symbol);
        return _dead[next] ? Dead : next;
    }

    // A long's own hash is its two halves XORed, which makes many of these pairs collide. An odd factor is a bijection that mixes them.
    private static long Key(int state, int symbol) => (((long)state << 32) | (uint)symbol) * unchecked((long)0x9E3779B97F4A7C15);

    private int Advance(int state, int symbol)
    {
        int next, shorter = state;
        while (!_children.TryGetValue(Key(shorter, symbol), out next) && shorter != Empty && !_fallbacks.TryGetValue(Key(shorter, symbol), out next))
            shorter = _suffix![shorter];
        for (; state != shorter; state = _suffix![state])
            _fallbacks[Key(state, symbol)] = next;
        return next;
    }

    private void Link()
    {
        (_suffix, _dead) = (new int[_prefixes.Count], new bool[_prefixes.Count]);
        _fallbacks.Clear();
        foreach (int state in Enumerable.Range(1, _prefixes.Count - 1).OrderBy(state => _prefixes[state].Depth))
        {
            var (parent, symbol, _, endsBan) = _prefixes[state];
            _suffix[state] = parent == Empty ? Empty : Advance(_suffix[parent], symbol);
            _dead[state] = endsBan || _dead[_suffix[state]];
        }
    }
}
