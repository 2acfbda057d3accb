using Byway.Formats;

namespace Byway.Native;

/// <summary>Weights in place of a network's own, in a form that can follow its roads as they are divided.</summary>
internal abstract record Reweighing
{
    /// <summary>The graph of the network, or of a later division of it, with these weights and its rules.</summary>
    public abstract Graph Of(Network network);
}

/// <summary>A column, or its sum with a second.</summary>
internal sealed record ColumnWeights(string Column, string? Deviation) : Reweighing
{
    public override Graph Of(Network network) => network.GraphBy(Column, Deviation);
}

/// <summary>The caller's numbers, in the unit of the weights before them, so turns cost what they did.</summary>
/// <param name="Plain">A graph with those numbers and no rules.</param>
/// <param name="Given">The network whose edges they were given for.</param>
/// <param name="Unit">That unit, if it is known.</param>
internal sealed record OwnWeights(Graph Plain, Network Given, string? Unit) : Reweighing
{
    public override Graph Of(Network network) =>
        network.Restricted(network.EdgeCount == Given.EdgeCount ? Plain : SharedOut(network), Unit);

    private Graph SharedOut(Network network) =>
        Graph.Of(
            network.NodeCount,
            network.Edges.From,
            network.Edges.To,
            network.ShareOut(edge => Plain.GetEdge(edge).Forward, Given),
            network.ShareOut(edge => Plain.GetEdge(edge).Backward, Given),
            network.Data.NoThrough
        );
}
