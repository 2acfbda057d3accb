using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>
/// The best second route for a given first when dropped arcs count too, by trying every simple one depth first.
/// </summary>
/// <remarks>
/// With cycles this is NP-hard: a cheap walk may keep arcs of the first route that no simple route can.
/// </remarks>
internal sealed class SymmetricRepair(RecoveryProblem problem)
{
    private const int StepsBetweenChecks = 1024;

    // Going back for a skipped arc and then on again takes two more detours, each of which adds an arc and drops one.
    private const int ChangesToGoBack = 4;

    private readonly StampedArray<int> _place = new(problem.Network.NodeCount);
    private readonly bool[] _isVisited = new bool[problem.Network.NodeCount];

    /// <summary>
    /// Replaces <paramref name="best"/> by any cheaper pair with this first route. False if the time ran out.
    /// </summary>
    public bool Improve(int[] first, int changes, ref RoutePair? best, Alarm alarm)
    {
        var network = problem.Network;
        _place.Clear();
        for (int i = 0; i <= first.Length; i++)
            _place.Set(i == 0 ? 0 : network.Head[first[i - 1]], i);

        // Each step holds the arc being tried from its node, so the steps spell out the second route.
        var steps = new List<Step> { new(0, network.FirstOut[0] - 1, problem.First.ExcessOf(first), 0, 0, 0) };
        bool inTime = true;
        for (long count = 1; steps.Count > 0; count++)
        {
            var step = steps[^1] with { Arc = steps[^1].Arc + 1 };
            steps[^1] = step;
            inTime &= count % StepsBetweenChecks != 0 || !alarm.HasRung;
            if (step.Arc == network.FirstOut[step.Node + 1] || !inTime)
            {
                _isVisited[step.Node] = false;
                steps.RemoveAt(steps.Count - 1);
                continue;
            }

            int head = network.Head[step.Arc];
            bool isOnFirst = _place.Has(step.Node);
            bool isShared = isOnFirst && first[_place[step.Node]] == step.Arc;
            var next = new Step(
                head,
                network.FirstOut[head] - 1,
                step.Excess + problem.Second.Excess[step.Arc],
                step.Added + (isShared ? 0 : 1),
                step.Kept + (isShared ? 1 : 0),
                step.Departures + (isOnFirst && !isShared ? 1 : 0)
            );
            int certain = next.Added + next.Departures;
            if (_isVisited[head] || next.Excess >= (best?.Excess ?? Ticks.MaxTotal) || certain > changes)
                continue;
            bool skippedTooMany = _place.Has(head) && next.Added + _place[head] - next.Kept > changes;
            if (skippedTooMany && (head == network.Target || certain + ChangesToGoBack > changes))
                continue;
            if (head == network.Target)
            {
                best = new RoutePair(first, [.. steps.Select(taken => taken.Arc)], next.Excess);
                continue;
            }
            _isVisited[head] = true;
            steps.Add(next);
        }
        return inTime;
    }

    /// <summary>The second route so far. Each departure from the first route drops a different arc of it.</summary>
    private readonly record struct Step(int Node, int Arc, long Excess, int Added, int Kept, int Departures);
}
