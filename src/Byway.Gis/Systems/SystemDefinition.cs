namespace Byway.Gis;

/// <summary>What the parameters of projections stand for. Programs have many names for each.</summary>
internal enum Setting
{
    OriginLatitude,
    CentralMeridian,
    Scale,
    FalseEasting,
    FalseNorthing,
    FirstParallel,
    SecondParallel,
    Azimuth,
    GridAngle,
}

/// <summary>A coordinate system as a file describes it, in whichever notation.</summary>
/// <param name="Name">For people.</param>
internal sealed record SystemDefinition(string Name)
{
    /// <summary>Such as "EPSG:25831"; null if the file gives none.</summary>
    public string? Code { get; init; }

    public bool IsGeographic { get; init; }

    public string Datum { get; init; } = "";

    /// <summary>Null for a plane that is tied to no place on earth.</summary>
    public Ellipsoid? Ellipsoid { get; init; }

    /// <summary>Null unless the file states it.</summary>
    public Helmert? ToWgs84 { get; init; }

    /// <summary>The projection, as the file calls it.</summary>
    public string? Method { get; init; }

    /// <summary>In degrees and metres.</summary>
    public IReadOnlyDictionary<Setting, double> Settings { get; init; } = new Dictionary<Setting, double>();

    /// <summary>Of a plane's coordinates; null if that is not known.</summary>
    public double? MetresPerUnit { get; init; }

    /// <summary>True if the authority lists the latitude or northing first. Files hold x first all the same.</summary>
    public bool IsNorthFirst { get; init; }

    /// <summary>What the description has that no member here can hold, as a noun; null if there is nothing.</summary>
    public string? Oddity { get; init; }

    /// <summary>The name in lower case, with only its letters and digits.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Null for a name that is not known.</summary>
    public static Setting? SettingCalled(string name) =>
        Key(name) switch
        {
            "latitudeoforigin" or "latitudeofnaturalorigin" or "latitudeoffalseorigin" => Setting.OriginLatitude,
            "latitudeofcenter" or "latitudeofprojectioncentre" => Setting.OriginLatitude,
            "centralmeridian" or "longitudeofnaturalorigin" or "longitudeoffalseorigin" => Setting.CentralMeridian,
            "longitudeofcenter" or "longitudeofprojectioncentre" => Setting.CentralMeridian,
            "scalefactor" or "scalefactoratnaturalorigin" => Setting.Scale,
            "scalefactoroninitialline" or "scalefactoratprojectioncentre" => Setting.Scale,
            "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => Setting.FalseEasting,
            "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => Setting.FalseNorthing,
            "standardparallel1" or "latitudeof1ststandardparallel" => Setting.FirstParallel,
            "standardparallel2" or "latitudeof2ndstandardparallel" => Setting.SecondParallel,
            "azimuth" or "azimuthofinitialline" or "azimuthatprojectioncentre" => Setting.Azimuth,
            "rectifiedgridangle" or "anglefromrectifiedtoskewgrid" => Setting.GridAngle,
            _ => null,
        };

    public static bool IsLength(Setting setting) => setting is Setting.FalseEasting or Setting.FalseNorthing;

    /// <summary>The setting, or what it is when it is left out.</summary>
    public double this[Setting setting] =>
        Settings.TryGetValue(setting, out double value)
            ? value
            : setting switch
            {
                Setting.Scale => 1,
                Setting.FirstParallel => this[Setting.OriginLatitude],
                Setting.SecondParallel => this[Setting.FirstParallel],
                Setting.GridAngle => this[Setting.Azimuth],
                _ => 0,
            };

    /// <summary>With one more parameter of the projection.</summary>
    /// <param name="name">As the file has it.</param>
    /// <param name="value">Gives it in degrees or metres, once it is known what it stands for.</param>
    public SystemDefinition With(string name, Func<Setting, double> value) =>
        SettingCalled(name) is { } setting
            ? this with
            {
                Settings = new Dictionary<Setting, double>(Settings) { [setting] = value(setting) },
            }
            : this with
            {
                Oddity = $"the parameter {name}",
            };

    /// <summary>With the directions of its axes, such as "east", in their order.</summary>
    public SystemDefinition WithAxes(IEnumerable<string> directions)
    {
        string[] axes = [.. directions.Take(2).Select(Key)];
        string? oddity = axes.Any(axis => axis is "west" or "south") ? "axes that point west or south" : null;
        return this with { IsNorthFirst = axes is ["north", ..], Oddity = Oddity ?? oddity };
    }
}
