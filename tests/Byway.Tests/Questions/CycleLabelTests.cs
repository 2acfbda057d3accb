using Byway.Graphs;
using Byway.Questions;

namespace Byway.Tests;

public class CycleLabelTests
{
    [Fact]
    public void Links_share_a_label_exactly_if_each_cycle_through_one_passes_the_other()
    {
        int equivalent = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            int nodes = random.Next(2, 12);
            int[] from = random.GetItems([.. Enumerable.Range(0, nodes)], random.Next(1, 2 * nodes));
            int[] to = random.GetItems([.. Enumerable.Range(0, nodes)], from.Length);
            var lengths = new long[from.Length];
            var labels = new CycleLabels(Adjacency.Build(nodes, from, to, lengths, lengths));
            (int, int)[] links = [.. from.Zip(to, (a, b) => (Math.Min(a, b), Math.Max(a, b))).Distinct()];

            foreach (var one in links)
            {
                ulong label = labels.Of(one.Item2, one.Item1);
                Assert.Equal(!IsOnCycle(one, links), label == CycleLabels.Bridge);
                foreach (var other in links.Except([one]))
                {
                    bool expected = !IsOnCycle(one, links.Except([other])) && !IsOnCycle(other, links.Except([one]));
                    Assert.Equal(expected, label == labels.Of(other.Item1, other.Item2));
                    equivalent += expected && label != CycleLabels.Bridge ? 1 : 0;
                }
            }
        }
        Assert.True(equivalent > 300, $"Only {equivalent} pairs on cycles were equivalent.");
    }

    private static bool IsOnCycle((int From, int To) link, IEnumerable<(int From, int To)> links)
    {
        var others = links.Except([link]).ToList();
        HashSet<int> reached = [link.From];
        for (int round = 0; round < others.Count; round++)
        {
            foreach (var (from, to) in others.Where(other => reached.Overlaps([other.From, other.To])))
                reached.UnionWith([from, to]);
        }
        return reached.Contains(link.To);
    }
}
