using Byway.Formats;

namespace Byway.Tests;

public class StructureTests
{
    [Fact]
    public void Counts_agree_with_their_definitions()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            int nodes = random.Next(1, 9);
            var edges = Enumerable
                .Range(0, random.Next(1, 14))
                .Select(_ => (From: random.Next(nodes), To: random.Next(nodes), TwoWay: random.Next(3) == 0))
                .ToList();
            // Two-way rows that are written opposite ways round may be joined.
            edges = edges.ConvertAll(edge => edge.TwoWay && edge.From > edge.To ? (edge.To, edge.From, true) : edge);
            var arcs = edges
                .SelectMany(edge =>
                    edge.TwoWay ? [(edge.From, edge.To), (edge.To, edge.From)] : new[] { (edge.From, edge.To) }
                )
                .ToList();
            var structure = new Structure(
                Networks.Read(
                    "from,to,directed\n"
                        + string.Concat(Enumerable.Range(0, nodes).Select(node => $"{node},,node\n"))
                        + string.Concat(edges.Select(edge => $"{edge.From},{edge.To},{!edge.TwoWay}\n"))
                ),
                default
            );

            List<int> PartSizes(IEnumerable<(int From, int To)> open)
            {
                var reaches = open.Concat(Enumerable.Range(0, nodes).Select(node => (From: node, To: node)))
                    .ToHashSet();
                for (int via = 0; via < nodes; via++)
                {
                    reaches.UnionWith([
                        .. from a in reaches
                        where a.To == via
                        from b in reaches
                        where b.From == via
                        select (a.From, b.To),
                    ]);
                }

                return
                [
                    .. Enumerable
                        .Range(0, nodes)
                        .CountBy(node =>
                            Enumerable
                                .Range(0, nodes)
                                .First(other => reaches.Contains((node, other)) && reaches.Contains((other, node)))
                        )
                        .Select(part => part.Value),
                ];
            }
            var bothWays = arcs.Concat(arcs.Select(arc => (From: arc.To, To: arc.From))).ToList();
            List<int> weak = PartSizes(bothWays);
            List<int> strong = PartSizes(arcs);
            int bridges = bothWays
                .Distinct()
                .Count(link =>
                    link.From < link.To
                    && arcs.Count(arc => arc == link) < 2
                    && arcs.Count(arc => arc == (link.To, link.From)) < 2
                    && PartSizes(bothWays.Where(arc => arc != link)).Count > weak.Count
                );
            int parallel = edges
                .Where(
                    (edge, index) =>
                        edge.From != edge.To
                        && edges
                            .Take(index)
                            .Any(earlier =>
                                (earlier.From, earlier.To) == (edge.From, edge.To)
                                || (
                                    (earlier.To, earlier.From) == (edge.From, edge.To)
                                    && (edge.TwoWay || earlier.TwoWay)
                                )
                            )
                )
                .Count();
            Assert.Equal(
                (seed, weak.Count, weak.Max(), strong.Count, strong.Max(), bridges, parallel),
                (
                    seed,
                    structure.Components,
                    structure.LargestComponent,
                    structure.StrongComponents,
                    structure.LargestStrongComponent,
                    structure.Bridges,
                    structure.ParallelEdges
                )
            );
        }
    }
}
