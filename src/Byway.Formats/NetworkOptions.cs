namespace Byway.Formats;

/// <summary>What a network file leaves open, or gets wrong. Null leaves a choice to the file.</summary>
public sealed class NetworkOptions
{
    /// <summary>
    /// The name of the format, as in <see cref="Network.Format"/>. By default it is recognised from the content.
    /// </summary>
    public string? Format { get; init; }

    /// <summary>False makes every edge two-way, and joins opposite arcs into one edge of the lesser weight.</summary>
    public bool? Directed { get; init; }

    /// <summary>
    /// The column that holds the lengths; or <c>hops</c> to count edges, or <c>geo</c> for great-circle kilometres.
    /// </summary>
    public string? Weight { get; init; }

    /// <summary>The length of an edge that has no value for the weight. Without it such an edge is an error.</summary>
    public Length? MissingWeight { get; init; }

    /// <summary>The path of a second table with more columns for the edges, joined by edge id or by ends.</summary>
    public string? ColumnsFile { get; init; }

    /// <summary>The path of the nodes' coordinates: a DIMACS <c>.co</c> file, a TNTP node file or a table.</summary>
    public string? CoordinatesFile { get; init; }

    /// <summary>Who drives on an OpenStreetMap network.</summary>
    public RoadProfile Profile { get; init; }

    /// <summary>The path of a table with a speed for each class of road in an OpenStreetMap network.</summary>
    public string? SpeedsFile { get; init; }

    /// <summary>Who travels on a GMNS network, by the name of one of its uses. The default is a car.</summary>
    public string? Mode { get; init; }

    /// <summary>
    /// Lets routes on an OpenStreetMap network turn round at any node, and not only at a dead end or a closure.
    /// </summary>
    public bool AllowUTurns { get; init; }

    /// <summary>
    /// Leaves out the rules that the file sets for routes, which <see cref="Network.Graph"/> otherwise carries:
    /// turn restrictions and penalties, and a map's rules on turning round and on through traffic.
    /// </summary>
    public bool IgnoreRestrictions { get; init; }

    /// <summary>
    /// Places and points in mid-road that become nodes at once, as by <see cref="Network.WithPlaces"/>.
    /// </summary>
    public IEnumerable<string>? Junctions { get; init; }

    /// <summary>The layer to read from a GeoPackage or a zip archive that has several layers of lines.</summary>
    public string? Layer { get; init; }

    /// <summary>
    /// That of a layer, in place of any that its file states: a code such as <c>EPSG:25831</c>, well-known text, the
    /// path of a <c>.prj</c> file, or <c>metres</c> for a plane.
    /// </summary>
    public string? CoordinateSystem { get; init; }

    /// <summary>
    /// In metres: a dead end of a layer that is so near to another line joins it. The default is 0.1.
    /// </summary>
    public double? Tolerance { get; init; }

    /// <summary>The column of a layer that holds its features' ids.</summary>
    public string? IdColumn { get; init; }

    /// <summary>The column of a layer that says which lines are one-way.</summary>
    public string? OneWayColumn { get; init; }

    /// <summary>
    /// The column of a layer that holds speeds, in km/h unless it says mph. The default weight is then <c>seconds</c>.
    /// </summary>
    public string? SpeedColumn { get; init; }

    /// <summary>Without a <see cref="Weight"/>, takes the column of travel times if there is one.</summary>
    internal bool PrefersTime { get; init; }

    /// <summary>The most threads that loading may use.</summary>
    internal int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Stops the loading.</summary>
    public CancellationToken Cancellation { get; init; }
}
