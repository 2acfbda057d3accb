namespace Byway.Formats;

/// <summary>
/// A chain through all nodes, and further edges that each advance by up to ten: four edges a node unless another count
/// is asked for.
/// </summary>
internal sealed class AcyclicGenerator : TwoStageGenerator
{
    private const int Reach = 10;

    private readonly long _beyondChain;

    public AcyclicGenerator(GeneratorSettings settings)
        : base(settings)
    {
        int edges = settings.Edges ?? (NodeCount == 1 ? 0 : 4 * NodeCount);
        _beyondChain = edges - (NodeCount - 1);
        if (NodeCount == 1 && edges > 0)
            throw new BywayException("One node has no edges.");
        if (NodeCount != 1 && (_beyondChain < 0 || edges > Graph.MaxEdges))
        {
            throw new BywayException(
                $"An acyclic network of {NodeCount} nodes needs from {NodeCount - 1} to {Graph.MaxEdges} edges."
            );
        }
    }

    public override bool TakesEdgeCount => true;

    protected override IEnumerable<(int From, int To, int Steps)> Edges()
    {
        int last = NodeCount - 1;
        for (int node = 0, extra = 0; node < last; node++)
        {
            yield return (node, node + 1, 1);
            for (; extra < _beyondChain * (node + 1) / last; extra++)
            {
                int steps = 1 + Draw(0, extra, Math.Min(Reach, last - node));
                yield return (node, node + steps, steps);
            }
        }
    }
}
