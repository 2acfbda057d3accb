namespace Byway.Formats;

// Who travels where.
public sealed partial class Network
{
    /// <summary>
    /// The demands of a TNTP trips file, of a matrix, or of a table with a row for each pair or for each trip.
    /// Its names are those of <see cref="FindNode"/>, or the zones of a GMNS network.
    /// </summary>
    /// <exception cref="NetworkFormatException">
    /// The file cannot be read, is faulty, or names a node that the network lacks.
    /// </exception>
    public IReadOnlyList<Demand> ReadDemands(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Resolve(DemandFile.Read(path, null, Options.Cancellation));
    }

    /// <summary>The demands of a table whose columns have names of their own.</summary>
    /// <param name="path">The table.</param>
    /// <param name="origin">The column of the origins.</param>
    /// <param name="destination">The column of the destinations.</param>
    /// <param name="amount">The column of the amounts, or null if each row is one trip.</param>
    /// <exception cref="NetworkFormatException">The file is faulty, or lacks one of the columns.</exception>
    public IReadOnlyList<Demand> ReadDemands(string path, string origin, string destination, string? amount)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(origin);
        ArgumentNullException.ThrowIfNull(destination);
        return Resolve(DemandFile.Read(path, new DemandColumns(origin, destination, amount), Options.Cancellation));
    }

    /// <summary>
    /// As <see cref="WithPlaces"/>, for the origins and destinations of a file that <see cref="ReadDemands(string)"/>
    /// reads.
    /// </summary>
    /// <exception cref="NetworkFormatException">The file cannot be read, or is faulty.</exception>
    public Network WithPlacesIn(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return WithPlaces(DemandFile.Read(path, null, Options.Cancellation).Names);
    }

    /// <summary>The same for a table whose columns have names of their own.</summary>
    /// <exception cref="NetworkFormatException">The file cannot be read, is faulty, or lacks a column.</exception>
    public Network WithPlacesIn(string path, string origin, string destination)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(origin);
        ArgumentNullException.ThrowIfNull(destination);
        return WithPlaces(
            DemandFile.Read(path, new DemandColumns(origin, destination, null), Options.Cancellation).Names
        );
    }

    /// <summary>The file's demands between this network's nodes.</summary>
    internal IReadOnlyList<Demand> Resolve(DemandFile file)
    {
        RecordFile(file.Name);
        file.Notes.ForEach(NoteOnLookUp);
        return file.Resolve(ZonesMeantBy(file) is { } zones ? name => FindZone(zones, name) : FindNode);
    }

    /// <summary>Null if the file's names are the nodes' own.</summary>
    private ZoneNodes? ZonesMeantBy(DemandFile file)
    {
        bool mayBeZones = file.Ends == DemandEnds.Zones || (file.Ends == DemandEnds.Unstated && Format == "gmns");
        if (!mayBeZones || ZoneNodes.Of(Data) is not { } zones)
            return null;
        if (file.Ends == DemandEnds.Zones)
            return zones;

        var isZone = file.Names.Where(name => !name.StartsWith('@')).ToLookup(name => zones.NodesFor(name).Count > 0);
        if (!isZone.Contains(true) || zones.ShareNodeIds)
            return null;
        if (isZone[false].FirstOrDefault() is { } other)
        {
            throw new NetworkFormatException(
                file.Name,
                $"{isZone[true].First().Quoted()} is a zone of {Name}, and "
                    + $"{other.Quoted()} is not. If nodes are meant, call the columns \"o_node_id\" and \"d_node_id\""
            );
        }
        NoteOnLookUp(
            $"The ids in {file.Name} were read as zones. Columns \"o_node_id\" and \"d_node_id\" would name nodes."
        );
        return zones;
    }

    private int FindZone(ZoneNodes zones, string name) =>
        zones.NodesFor(name) switch
        {
            [int node] => node,
            [] when name.StartsWith('@') || zones.ShareNodeIds => FindNode(name),
            [] => throw new BywayException($"No node of {Name} has the zone_id {name.Quoted()}."),
            var nodes => throw new BywayException(
                $"Zone {name.Quoted()} has {nodes.Count} nodes that could stand for it: "
                    + $"{nodes.Select(NodeId).Listed()}. "
                    + "Give just one of them the node_type \"centroid\"."
            ),
        };
}
