using System.Collections;

namespace Byway.Forbidden;

/// <summary>What completing some subpaths costs. An infinite length forbids it.</summary>
internal readonly record struct Toll(long Ticks, bool IsLastResort)
{
    public bool Forbids => Ticks >= Graphs.Ticks.Infinite;

    public Toll Plus(Toll other) =>
        new(Math.Min(Graphs.Ticks.Infinite, Ticks + other.Ticks), IsLastResort || other.IsLastResort);
}

/// <summary>
/// Recognises sequences that contain a banned one. Its state is the longest suffix that begins a ban.
/// </summary>
/// <remarks>
/// Aho and Corasick, "Efficient String Matching". A step pays for every ban that it completes, as a suffix or whole.
/// States keep their numbers as bans are added.
/// </remarks>
internal sealed class BanAutomaton
{
    public const int Empty = 0;
    public const int Dead = -1;

    private readonly Dictionary<long, int> _children = [];
    private readonly List<Prefix> _prefixes = [default];

    // Steps that fall back along suffixes are remembered: a search may ask a deep state about many symbols, many times.
    private readonly Dictionary<long, int> _fallbacks = [];
    private int[]? _suffix;

    // Nearly every step is from the empty state, by a symbol that starts no ban. This tells so without hashing.
    private BitArray _startsBan = new(0);

    // Per state: what reaching it costs, and its longest suffix that some ban goes on from.
    private Toll[] _toll = [];
    private int[] _onward = [];

    public void Add(ReadOnlySpan<int> ban, Toll toll)
    {
        int state = Empty;
        foreach (int symbol in ban)
        {
            if (!_children.TryGetValue(Key(state, symbol), out int child))
            {
                child = _prefixes.Count;
                _children[Key(state, symbol)] = child;
                _prefixes[state] = _prefixes[state] with { HasChildren = true };
                _prefixes.Add(new Prefix(state, symbol, _prefixes[state].Depth + 1));
            }
            state = child;
        }
        _prefixes[state] = _prefixes[state] with { Toll = _prefixes[state].Toll.Plus(toll) };
        _suffix = null;
    }

    /// <summary>The state after one more symbol, or <see cref="Dead"/>.</summary>
    public int Step(int state, int symbol, out Toll toll)
    {
        toll = default;
        if (_children.Count == 0)
            return Empty;
        if (_suffix is null)
            Link();
        if (state == Empty && (symbol >= _startsBan.Length || !_startsBan[symbol]))
            return Empty;
        int next = Advance(state, symbol);
        toll = _toll[next];
        return toll.Forbids ? Dead : _onward[next];
    }

    // A long's own hash is its two halves XORed, which makes many of these pairs collide.
    // An odd factor is a bijection that mixes them.
    private static long Key(int state, int symbol) =>
        (((long)state << 32) | (uint)symbol) * unchecked((long)0x9E3779B97F4A7C15);

    private int Advance(int state, int symbol)
    {
        int next;
        int shorter = state;
        while (!TryKnownStep(shorter, symbol, out next))
            shorter = _suffix![shorter];
        for (; state != shorter; state = _suffix![state])
            _fallbacks[Key(state, symbol)] = next;
        return next;
    }

    /// <summary>False if the step has to fall back to a suffix. From the empty state it never has to.</summary>
    private bool TryKnownStep(int state, int symbol, out int next) =>
        _children.TryGetValue(Key(state, symbol), out next)
        || state == Empty
        || _fallbacks.TryGetValue(Key(state, symbol), out next);

    private void Link()
    {
        _suffix = new int[_prefixes.Count];
        _toll = new Toll[_prefixes.Count];
        _onward = new int[_prefixes.Count];
        _fallbacks.Clear();
        var firsts = _prefixes.Where(prefix => prefix.Depth == 1);
        _startsBan = new BitArray(1 + firsts.Max(prefix => prefix.Symbol));
        foreach (var first in firsts)
            _startsBan[first.Symbol] = true;
        foreach (int state in Enumerable.Range(1, _prefixes.Count - 1).OrderBy(state => _prefixes[state].Depth))
        {
            var prefix = _prefixes[state];
            int suffix = prefix.Parent == Empty ? Empty : Advance(_suffix[prefix.Parent], prefix.Symbol);
            _suffix[state] = suffix;
            _toll[state] = prefix.Toll.Plus(_toll[suffix]);
            _onward[state] = prefix.HasChildren ? state : _onward[suffix];
        }
    }

    private readonly record struct Prefix(
        int Parent,
        int Symbol,
        int Depth,
        bool HasChildren = false,
        Toll Toll = default
    );
}
