using Byway.Robust.Plans;

namespace Byway.Robust.ManyFailures;

/// <summary>Picks the route to follow until the next failure. The node must reach a target in the situation.</summary>
internal interface IPlanner
{
    /// <summary>
    /// Closes bounds that start with the shortest route:
    /// on the route picked, and the worst case of planning so ever after.
    /// </summary>
    void Solve(Situation situation, Bounds<long> bounds);

    /// <summary>
    /// Whether finding the edge closed, which can fail, can make the rest of the trip this long or longer.
    /// </summary>
    bool Costs(int tail, int edge, Situation situation, long value);
}
