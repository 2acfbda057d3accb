namespace Byway.Formats;

/// <summary>
/// Bhosle and Gonzalez's lower-bound family: its pairs of failures spell out all the distances across a three-layer
/// network.
/// </summary>
/// <remarks>
/// With n a fifth of the nodes, the shortest route from the first node to the last is a free overlay s_1..s_n,
/// d_n..d_1, whose edges come first. A ramp of (n - i)n² leaves s_i for S_i, and one of (n - j)n² joins d_j from D_j.
/// Between them S_i to M_k costs (i - k)², and M_k to D_j costs (j - k)². A ramp's step outweighs any crossing, so once
/// the overlay's edges number i and 2n - j have failed, counting from 1 and with both below n, the best route is (2n -
/// i - j)n² + ⌈(i - j)² / 2⌉ long. The seed plays no part.
/// </remarks>
internal sealed class EdgePairsGenerator : Generator
{
    private const int LeastNodes = 10;
    private const int MostNodes = 20_000;

    public EdgePairsGenerator(GeneratorSettings settings)
        : base(settings)
    {
        if (NodeCount is < LeastNodes or > MostNodes)
        {
            throw new BywayException(
                $"The edge-pairs family takes {LeastNodes} to {MostNodes} nodes: its edges grow with their square."
            );
        }
    }

    public override void Emit(EdgeSink add)
    {
        int n = NodeCount / 5;
        int middle = NodeCount - (4 * n);
        int[] overlay = [.. Enumerable.Range(0, n), .. Enumerable.Range(NodeCount - n, n)];
        for (int i = 1; i < overlay.Length; i++)
            add(overlay[i - 1], overlay[i], twoWay: false, 0);
        for (int i = 0; i < n; i++)
        {
            int entrance = n + i;
            int exit = (2 * n) + i;
            long ramp = (long)(n - 1 - i) * n * n;
            add(i, entrance, twoWay: false, ramp);
            add(exit, NodeCount - 1 - i, twoWay: false, ramp);
            for (int k = 0; k < middle; k++)
            {
                add(entrance, (3 * n) + k, twoWay: false, (long)(i - k) * (i - k));
                add((3 * n) + k, exit, twoWay: false, (long)(i - k) * (i - k));
            }
        }
    }
}
