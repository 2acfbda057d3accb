namespace Byway.Formats;

/// <summary>
/// The networks on which always taking the shortest route is worst, against k = nodes - 2 fixed failures. The seed has
/// no effect.
/// </summary>
/// <remarks>
/// Example 1 in Adjiashvili and Senatore, "The Online Replacement Path Problem". From the first node, k + 1 edges of
/// length M + 1 lead straight to the last. A chain of k edges, each twice as long as the one before and the first of
/// length M, has a free exit at every node. If those exits fail, the greedy traveller walks the whole chain and back.
/// </remarks>
internal sealed class GreedyTrapGenerator : Generator
{
    private const long Unit = 1000;
    private const int MostNodes = 50;

    public GreedyTrapGenerator(GeneratorSettings settings)
        : base(settings)
    {
        if (NodeCount is < 3 or > MostNodes)
        {
            throw new BywayException(
                $"A greedy trap has from 3 to {MostNodes} nodes, since its lengths double from node to node."
            );
        }
    }

    public override void Emit(EdgeSink add)
    {
        int target = NodeCount - 1;
        for (int copy = 0; copy < target; copy++)
            add(0, target, twoWay: true, Unit + 1);
        for (int node = 1; node < target; node++)
        {
            add(node - 1, node, twoWay: true, Unit << (node - 1));
            add(node, target, twoWay: true, 0);
        }
    }
}
