namespace Byway.Formats;

// Who travels where.
public sealed partial class Network
{
    /// <summary>The demands of a TNTP trips file, or of a table of origin, destination and demand.</summary>
    /// <exception cref="NetworkFormatException">The file cannot be read, is faulty, or names a node that the network lacks.</exception>
    public IReadOnlyList<Demand> ReadDemands(string path) =>
        Input.Read(path, input => DemandReader.Read(input, NodesCalled, NodeHint, Note), Options.Cancellation);
}
