namespace Byway.Formats;

/// <summary>
/// One-way edges with weights of 1 to 1,000: a ring through all nodes, so that each reaches every other, and the rest
/// at random.
/// </summary>
/// <remarks>
/// There are four edges a node unless another count is asked for. None is a loop; some may be parallel.
/// </remarks>
internal sealed class RandomGenerator : Generator
{
    private readonly int _edges;

    public RandomGenerator(GeneratorSettings settings)
        : base(settings)
    {
        _edges = settings.Edges ?? (NodeCount == 1 ? 0 : 4 * NodeCount);
        if (NodeCount == 1 && _edges > 0)
            throw new BywayException("One node has no edges.");
        if (NodeCount != 1 && (_edges < NodeCount || _edges > Graph.MaxEdges))
        {
            throw new BywayException(
                $"{NodeCount} nodes that all reach each other need from {NodeCount} to {Graph.MaxEdges} edges."
            );
        }
    }

    public override bool TakesEdgeCount => true;

    public override void Emit(EdgeSink add)
    {
        for (int edge = 0; edge < _edges; edge++)
        {
            int from = edge < NodeCount ? edge : Draw(0, edge, NodeCount);
            int ahead = edge < NodeCount ? 1 : 1 + Draw(1, edge, NodeCount - 1);
            add(from, (from + ahead) % NodeCount, twoWay: false, 1 + Draw(2, edge, 1000));
        }
    }
}
