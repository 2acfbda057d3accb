using Byway.Formats;

namespace Byway.Questions;

/// <summary>A TNTP flow file: a line for each direction of each edge, in the order of the network's.</summary>
internal static class TntpFlows
{
    public const string Extension = ".tntp";

    public static void Write(Trip trip, Equilibrium equilibrium, Stream stream)
    {
        string IdOf(int node) =>
            trip.Network.NodeId(node) is var id && id.Any(char.IsWhiteSpace)
                ? throw new Refusal(
                    $"A TNTP file cannot hold the node id {id.Quoted()}, which has a space. Write a .csv file."
                )
                : id;

        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine("From\tTo\tVolume\tCost");
        foreach (var (index, link) in equilibrium.Links.Index())
        {
            var edge = trip.Graph.GetEdge(index);
            if (edge.Forward.IsFinite || !edge.Backward.IsFinite)
                writer.WriteLine($"{IdOf(edge.From)}\t{IdOf(edge.To)}\t{(Length)link.Flow}\t{(Length)link.Cost}");
            if (edge.Backward.IsFinite)
            {
                writer.WriteLine(
                    $"{IdOf(edge.To)}\t{IdOf(edge.From)}\t{(Length)link.BackwardFlow}\t{(Length)link.BackwardCost}"
                );
            }
        }
    }
}
