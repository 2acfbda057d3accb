using System.Collections;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>Replacements as columns. There can be a hundred million sets, too many for an array each.</summary>
internal sealed class HeldReplacements : IEnumerable<Replacement>
{
    private readonly ReplacementRoutes _routes;
    private readonly int[] _failures;
    private readonly int _size;
    private readonly List<int> _positions = [];
    private readonly LengthColumn _lengths = new();
    private readonly LengthColumn _prices = new();

    /// <param name="routes">They are solved now.</param>
    /// <param name="size">How many failures each has.</param>
    public HeldReplacements(ReplacementRoutes routes, int size)
    {
        var failed = new List<int>();
        foreach (var replacement in routes.Replacements)
        {
            failed.AddRange(replacement.Failures.AsSpan());
            _positions.Add(replacement.Position);
            _lengths.Add(replacement.Length);
            if (replacement.Price is { } price)
                _prices.Add(price);
        }
        _size = size;
        _routes = routes;
        _failures = [.. failed];
    }

    public int Count => _lengths.Count;

    /// <summary>The sets, one after another. A group stands as its first edge on the route.</summary>
    public int[] Failed => Array.ConvertAll(_failures, _routes.FirstPartOf);

    /// <summary>For each of those, its group.</summary>
    public IEnumerable<int?> Groups => _failures.Select(_routes.GroupOf);

    public Replacement this[int row] =>
        _routes.SetOf([.. _failures.AsSpan(row * _size, _size)]) with
        {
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
