using Byway.Graphs;

namespace Byway.Recoverable;

/// <summary>Recognises the class of a network, in linear time.</summary>
internal static class MethodChoice
{
    /// <summary>The method to use, with the decomposition if it needs one.</summary>
    /// <exception cref="EdgeException">
    /// It names an edge that stands in the way of the method asked for, or of every method.
    /// </exception>
    public static (RecoveryMethod Method, SeriesParallelTree? Tree) For(
        TripNetwork network,
        RecoveryMethod asked,
        Scale scale
    )
    {
        if (!network.IsAcyclic)
        {
            if (asked is not (RecoveryMethod.Auto or RecoveryMethod.General))
            {
                throw new EdgeException(
                    network.CycleEdge,
                    "it lies on a cycle between the source and the target, so only the general method applies"
                );
            }

            RefuseNegative(network, network.FirstCost, "first", scale);
            RefuseNegative(network, network.SecondCost, "second", scale);
            return (RecoveryMethod.General, null);
        }
        if (asked is RecoveryMethod.Auto or RecoveryMethod.SeriesParallel)
        {
            if (SeriesParallelTree.Of(network, out int obstacle) is { } tree)
                return (RecoveryMethod.SeriesParallel, tree);
            if (asked == RecoveryMethod.SeriesParallel)
            {
                throw new EdgeException(
                    network.Edge[obstacle],
                    "another route joins the branches from its start before they have all met again, "
                        + "so the network is not series-parallel"
                );
            }
        }
        if (asked is RecoveryMethod.Auto or RecoveryMethod.Layered)
        {
            int skipping = Layers.SkippingArc(network);
            if (skipping < 0)
                return (RecoveryMethod.Layered, null);
            if (asked == RecoveryMethod.Layered)
            {
                throw new EdgeException(
                    network.Edge[skipping],
                    "it skips a layer (another route reaches its end by more edges), so the network is not layered"
                );
            }
        }
        return (asked == RecoveryMethod.Auto ? RecoveryMethod.Acyclic : asked, null);
    }

    private static void RefuseNegative(TripNetwork network, long[] cost, string stage, Scale scale)
    {
        int arc = cost.AsSpan().IndexOfAnyInRange(long.MinValue, -1);
        if (arc >= 0)
        {
            throw new EdgeException(
                network.Edge[arc],
                $"its {stage} cost {scale.ToLength(cost[arc])} is negative, "
                    + "and recoverable routes need costs of 0 or more where the network has cycles"
            );
        }
    }
}
