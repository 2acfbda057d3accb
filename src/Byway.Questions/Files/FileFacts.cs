using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>What <c>info</c> tells of a network. It needs no choice of weight.</summary>
internal sealed class FileFacts(NetworkSubject subject, CancellationToken cancellation)
{
    public Network Network => subject.Network;

    public NetworkData Data => Network.Data;

    public Formats.Column? Weight => subject.Weight;

    public Structure Structure => field ??= new Structure(Network, cancellation);

    /// <summary>Null unless the network is a GIS layer.</summary>
    public LayerCounts? Layer => subject.HasFile && Data.Layer is not null ? field ??= new LayerCounts(Network) : null;

    /// <summary>Why the other questions would find no weight; null if they would.</summary>
    public Message? WeightFault
    {
        get
        {
            try
            {
                _ = subject.Graph;
                return null;
            }
            catch (NetworkFormatException fault)
                when (Network.Options.Weight is null && fault.InnerException is not OutOfMemoryException)
            {
                return fault.Wording;
            }
        }
    }

    /// <summary>Null unless the weights were rounded.</summary>
    public Length? RoundedTo =>
        WeightFault is null && subject.Graph.Scale.IsRounded ? (Length?)subject.Graph.Scale.Tick : null;

    public string[] Columns => [.. Data.Columns.Select(column => column.Name)];

    public string[] WeightColumns => [.. WeightChoice.Choices(Data).Select(column => column.Name)];

    public int Zones => Data.Zones?.AsSpan().Count(true) ?? 0;

    public int NoThroughNodes => Data.NoThrough?.AsSpan().Count(true) ?? 0;
}
