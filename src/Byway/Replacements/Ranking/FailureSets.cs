using System.Collections.Immutable;
using Byway.Graphs;

namespace Byway.Replacements.Ranking;

/// <summary>Each single failure, the groups last; and then each pair of those. What is closed has none.</summary>
internal sealed class FailureSets
{
    // A single failure is a unit paired with itself.
    private readonly List<(int One, int Other)> _sets;

    /// <param name="scenario">What is closed.</param>
    /// <param name="units">What can fail.</param>
    /// <param name="most">How many fail at once: 0, 1 or 2.</param>
    /// <param name="mostPairs">More are refused.</param>
    public FailureSets(Scenario scenario, FailureUnits units, int most, int mostPairs)
    {
        Units = units;
        int[] closed = units.AreNodes ? scenario.ClosedNodes : scenario.ClosedEdges;
        bool CanFail(int unit) => units.PartsOf(unit).ToArray().Any(part => Array.BinarySearch(closed, part) < 0);
        int[] singles = most == 0 ? [] : [.. Enumerable.Range(0, units.Count).Where(CanFail)];
        SingleCount = singles.Length;
        _sets = [.. singles.Select(unit => (unit, unit))];
        if (most < 2)
            return;
        long pairs = singles.Length * (singles.Length - 1L) / 2;
        if (pairs > mostPairs)
        {
            throw new BywayException(
                $"{singles.Length:N0} failures make {pairs:N0} pairs, and the most is {mostPairs:N0}. "
                    + "Name fewer candidates."
            );
        }
        _sets.AddRange(singles.SelectMany((one, i) => singles.Skip(i + 1).Select(other => (one, other))));
    }

    public FailureUnits Units { get; }

    public int Count => _sets.Count;

    public int SingleCount { get; }

    public (int One, int Other) this[int set] => _sets[set];

    /// <summary>Its edges or nodes, each once.</summary>
    public int[] PartsOf(int set) => [.. UnitsOf(set).SelectMany(unit => Units.PartsOf(unit).ToArray()).Distinct()];

    /// <summary>An edge or node of each of its failures that is no group.</summary>
    public ImmutableArray<int> HeadsOf(int set) =>
        [.. UnitsOf(set).Where(unit => unit < Units.PartCount).Select(unit => Units.PartsOf(unit)[0])];

    public ImmutableArray<int> GroupsOf(int set) =>
        [.. UnitsOf(set).Where(unit => unit >= Units.PartCount).Select(unit => unit - Units.PartCount)];

    private int[] UnitsOf(int set) => set < SingleCount ? [_sets[set].One] : [_sets[set].One, _sets[set].Other];
}
