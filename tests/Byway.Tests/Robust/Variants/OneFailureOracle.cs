using Byway.Robust.LookAhead;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>Look-ahead, chance and the game's payoffs, straight from their definitions.</summary>
internal sealed class OneFailureOracle(SmallNetwork network, bool allowStranding)
{
    private readonly RobustOracle _blind = new(network);

    public static long LengthOf(IEnumerable<Step> steps) => steps.Sum(step => step.Length);

    public bool CanFail(Step step) => _blind.CanFail(step) && !(allowStranding && _blind.DetourLength(step) == Never);

    /// <summary>
    /// The arrival if the route's edge in this position fails, and that is learnt at an earlier position.
    /// </summary>
    public long Arrival(Step[] route, int position, int seenAt) =>
        CanFail(route[position])
            ? Math.Min(
                Never,
                LengthOf(route[..seenAt]) + _blind.DetourLength(route[position] with { From = route[seenAt].From })
            )
            : LengthOf(route);

    public long Worst(Step[] route, Horizon horizon) =>
        route
            .Select((_, i) => Arrival(route, i, Enumerable.Range(0, i + 1).First(j => Sees(route, j, i, horizon))))
            .Append(LengthOf(route))
            .Max();

    public long Best(int source, Horizon horizon) =>
        network.SimpleRoutes(source).Select(route => Worst(route, horizon)).Append(Never).Min();

    public long Payoff(Step[] route, int edge) =>
        Array.FindIndex(route, step => step.Edge == edge) is >= 0 and int i ? Arrival(route, i, i) : LengthOf(route);

    public double Expected(Step[] route, IEnumerable<(int Edge, double Probability)> failures) =>
        LengthOf(route)
        + failures
            .Where(failure => failure.Probability > 0)
            .Sum(failure =>
                Payoff(route, failure.Edge) is < Never and long arrival
                    ? failure.Probability * (arrival - LengthOf(route))
                    : double.PositiveInfinity
            );

    public long MostVital(int source) =>
        network
            .SimpleRoutes(source)[0]
            .Where(CanFail)
            .Select(step => _blind.DetourLength(step with { From = source }))
            .Append(network.Distances()[source])
            .Max();

    private bool Sees(Step[] route, int from, int position, Horizon horizon)
    {
        if (horizon.Kind != HorizonKind.Sight)
        {
            return (horizon.Kind == HorizonKind.Hops ? position - from : LengthOf(route[from..position]))
                <= horizon.Reach;
        }
        // Sight goes on past a target, though routes do not.
        var steps = (network with { Targets = [], NoThrough = [.. network.NoThrough.Except(network.Targets)] }).Steps();
        HashSet<int> ball = [route[from].From];
        for (int hops = 0; hops < horizon.Reach; hops++)
            ball.UnionWith([.. steps.Where(step => ball.Contains(step.From)).Select(step => step.To)]);
        return steps.Any(step => step.Edge == route[position].Edge && ball.Contains(step.From));
    }
}
