using Byway.Graphs;

namespace Byway.Tests;

/// <summary>One small network under two sets of costs, with the definition of the best plan.</summary>
internal sealed record TwoStageNetwork(SmallNetwork First, SmallNetwork Second)
{
    public static TheoryData<Neighbourhood> AllNeighbourhoods => [.. Enum.GetValues<Neighbourhood>()];

    public static TwoStageNetwork Of(int target, params (int From, int To, long First, long Second)[] arcs) =>
        new(
            SmallNetwork.Directed([.. arcs.Select(arc => (arc.From, arc.To, arc.First))]) with
            {
                Targets = [target],
            },
            SmallNetwork.Directed([.. arcs.Select(arc => (arc.From, arc.To, arc.Second))]) with
            {
                Targets = [target],
            }
        );

    public static int Changes(Step[] first, Step[] second, Neighbourhood neighbourhood)
    {
        int shared = first.Count(one =>
            Array.Exists(second, other => (one.Edge, one.From) == (other.Edge, other.From))
        );
        return (neighbourhood == Neighbourhood.Exclusion ? 0 : second.Length - shared)
            + (neighbourhood == Neighbourhood.Inclusion ? 0 : first.Length - shared);
    }

    public RecoverableRoutes Prepare(
        Neighbourhood neighbourhood = default,
        RecoveryMethod method = default,
        TimeSpan? timeLimit = null,
        SearchLimits? limits = null
    ) =>
        RecoverableRoutes.BetweenAny(
            First.Build(),
            Second.Build(),
            0,
            First.Targets,
            new RecoveryOptions
            {
                Neighbourhood = neighbourhood,
                Method = method,
                TimeLimit = timeLimit,
                Limits = limits ?? SearchLimits.Default,
                ClosedEdges = First.ClosedEdges,
                ClosedNodes = First.ClosedNodes,
            }
        );

    /// <summary>The least cost within 0, 1, ... changes, by trying every pair of simple routes.</summary>
    public long[] BestCosts(Neighbourhood neighbourhood, int mostChanges, Step[]? onlyFirst = null)
    {
        long[] best = [.. Enumerable.Repeat(SmallNetwork.Never, mostChanges + 1)];
        var seconds = Second.SimpleRoutes(0).ConvertAll(route => (Route: route, Cost: route.Sum(step => step.Length)));
        foreach (var first in onlyFirst is null ? First.SimpleRoutes(0) : [onlyFirst])
        {
            long paid = first.Sum(step => step.Length);
            foreach (var (second, cost) in seconds.TakeWhile(second => paid + second.Cost < best[0]))
            {
                for (int changes = Changes(first, second, neighbourhood); changes <= mostChanges; changes++)
                    best[changes] = Math.Min(best[changes], paid + cost);
            }
        }
        return best;
    }

    /// <summary>
    /// Asserts that the plan's routes are simple, close enough, add up and differ as it says. Returns their changes.
    /// </summary>
    public int Verify(RecoveryPlan plan, Neighbourhood neighbourhood, int allowed)
    {
        Step[] first = First.Drive(plan.First!, 0);
        Step[] second = Second.Drive(plan.Second!, 0);
        Assert.Distinct(plan.First!.Nodes);
        Assert.Distinct(plan.Second!.Nodes);
        Assert.Equal(first.Concat(second).Sum(step => step.Length), plan.Cost);
        Assert.Equal(
            second
                .ExceptBy(first.Select(step => (step.Edge, step.From)), step => (step.Edge, step.From))
                .Select(step => step.Edge),
            plan.Added
        );
        Assert.Equal(
            first
                .ExceptBy(second.Select(step => (step.Edge, step.From)), step => (step.Edge, step.From))
                .Select(step => step.Edge),
            plan.Dropped
        );
        int changes = Changes(first, second, neighbourhood);
        Assert.InRange(changes, 0, allowed);
        return changes;
    }

    /// <summary>Asserts that the plans for 0, 1, ... changes are proved, and cost what they should.</summary>
    public void AssertOptimal(IReadOnlyList<RecoveryPlan> plans, long[] costs, Neighbourhood neighbourhood)
    {
        Assert.Equal(costs.Select(SmallNetwork.AsLength), plans.Select(plan => plan.Cost));
        for (int changes = 0; changes < plans.Count; changes++)
        {
            var plan = plans[changes];
            Assert.Equal(plan.Cost, plan.LowerBound);
            if (plan.Cost.IsFinite)
            {
                Assert.Equal(Outcome.Optimal, plan.Outcome);
                Verify(plan, neighbourhood, changes);
                continue;
            }
            Assert.Equal(
                Math.Max(First.Distances()[0], Second.Distances()[0]) < SmallNetwork.Never
                    ? Outcome.Infeasible
                    : Outcome.Unreachable,
                plan.Outcome
            );
            Assert.Null(plan.First);
        }
    }
}
