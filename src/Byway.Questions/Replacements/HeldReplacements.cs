using System.Collections;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>Replacements as columns. There can be a hundred million sets, too many for an array each.</summary>
internal sealed class HeldReplacements : IEnumerable<Replacement>
{
    private readonly int _size;
    private readonly List<int> _positions = [];
    private readonly LengthColumn _lengths = new();
    private readonly LengthColumn _prices = new();

    /// <param name="replacements">They are solved now.</param>
    /// <param name="size">How many failures each has.</param>
    public HeldReplacements(IEnumerable<Replacement> replacements, int size)
    {
        var failed = new List<int>();
        foreach (var replacement in replacements)
        {
            failed.AddRange(replacement.Failed.AsSpan());
            _positions.Add(replacement.Position);
            _lengths.Add(replacement.Length);
            if (replacement.Price is { } price)
                _prices.Add(price);
        }
        _size = size;
        Failed = [.. failed];
    }

    public int Count => _lengths.Count;

    /// <summary>The sets, one after another.</summary>
    public int[] Failed { get; }

    public Replacement this[int row] =>
        new()
        {
            Failed = [.. Failed.AsSpan(row * _size, _size)],
            Length = LengthOf(row),
            Price = PriceOf(row),
            Position = _positions[row],
        };

    public Length LengthOf(int row) => _lengths[row];

    public Length? PriceOf(int row) => _prices.Count == 0 ? null : (Length?)_prices[row];

    public IEnumerator<Replacement> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(row => this[row]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
