namespace Byway.Formats;

/// <summary>The units in GMNS <c>config.csv</c>, and the travel times that follow from them.</summary>
internal static class GmnsUnits
{
    private const string TimeName = "time";
    private const double Foot = 0.3048;
    private const double Mile = 1609.344;

    /// <param name="config">The table.</param>
    /// <param name="data">The links, with their nodes' coordinates.</param>
    /// <param name="withTime">False for a traveller who does not go at the free speed.</param>
    public static void Apply(SideTable config, NetworkData data, bool withTime)
    {
        string Setting(string key) => ColumnNames.Key(config.Find(key)?.Text(0) ?? "");

        if (data.Columns.Find("length") is not { } length || LengthUnit(Setting("longlength")) is not { } stated)
            return;
        var unit = stated;
        if (LengthUnit(Setting("shortlength")) is { } shorter && FitsMap(data, length, stated, shorter, Setting("crs")))
        {
            data.Note(
                $"{config.Name} gives the links' lengths in {stated.Name}, but the nodes' coordinates show "
                    + $"that they are in {shorter.Name}, which was used."
            );
            unit = shorter;
        }
        length.Unit = unit.Name;

        string speed = Setting("speed");
        double? metresPerSecond = speed.Length > 0 ? SpeedUnit(speed) : ImpliedSpeedUnit(stated);
        if (withTime && metresPerSecond is { } pace && data.Columns.Find("free_speed") is { } speeds)
            data.Columns.Add(new TravelTime(data.Columns.FreeName(TimeName), length, speeds, unit.Metres / pace));
    }

    private static Unit? LengthUnit(string key) =>
        key switch
        {
            "mi" or "mile" or "miles" => new("mi", Mile),
            "km" or "kilometer" or "kilometers" or "kilometre" or "kilometres" => new("km", 1000),
            "m" or "meter" or "meters" or "metre" or "metres" => new("m", 1),
            "ft" or "foot" or "feet" => new("ft", Foot),
            _ => null,
        };

    /// <summary>In metres a second.</summary>
    private static double? SpeedUnit(string key) =>
        key switch
        {
            "mph" or "mih" or "mileperhour" or "milesperhour" => Mile / 3600,
            "kph" or "kmh" or "kmph" or "kmhr" or "kilometersperhour" or "kilometresperhour" => 1000 / 3600.0,
            "ms" or "mps" or "meterspersecond" or "metrespersecond" => 1,
            "fps" or "fts" => Foot,
            _ => null,
        };

    // A speed is "usually long_length units per hour", but nobody means metres or feet by that.
    private static double? ImpliedSpeedUnit(Unit length) => length.Metres >= 1000 ? length.Metres / 3600 : null;

    /// <summary>
    /// True if the lengths match the map in the short unit, and are absurd in the long one. Two of the specification's
    /// own examples give feet and call them miles.
    /// </summary>
    private static bool FitsMap(NetworkData data, Column length, Unit stated, Unit shorter, string system)
    {
        if (data.Coordinates is not { } places || stated.Metres < 100 * shorter.Metres || system.Length == 0)
            return false;

        double StraightMetres(Point from, Point to)
        {
            if (places.AreDegrees && !places.DegreesWereAssumed)
                return 1000 * from.KilometresTo(to);

            // A projection counts in metres or feet, from an origin that lies far off.
            bool isProjected = double.Hypot(from.X, from.Y) > 10_000;
            return isProjected ? shorter.Metres * double.Hypot(from.X - to.X, from.Y - to.Y) : double.NaN;
        }
        double Detour(int link) =>
            length.Read(link, out var number) == Reading.Number
                ? shorter.Metres * number.ToDouble() / StraightMetres(places[data.From[link]], places[data.To[link]])
                : double.NaN;

        var sample = Enumerable.Range(0, Math.Min(data.RowCount, 1000));
        double[] detours = [.. sample.Select(Detour).Where(double.IsFinite)];
        return 2 * detours.Count(detour => detour is > 0.8 and < 2.5) > detours.Length;
    }

    private sealed record Unit(string Name, double Metres);

    /// <summary>A link's length over its free speed, in seconds, to the millisecond.</summary>
    private sealed class TravelTime : Column
    {
        private readonly Column _length;
        private readonly Column _speed;
        private readonly double _seconds;

        public TravelTime(string name, Column length, Column speed, double secondsPerUnit)
            : base(name)
        {
            _length = length;
            _speed = speed;
            _seconds = secondsPerUnit;
            Unit = "s";
        }

        public override string? Text(int row) => Read(row, out var number) == Reading.Number ? number.ToString() : null;

        public override string WhyEmpty(int row) =>
            $"it needs a number for {_length.Name.Quoted()}, and one above 0 for {_speed.Name.Quoted()}";

        public override Reading Read(int row, out Length number)
        {
            number = default;
            if (_length.Read(row, out var length) != Reading.Number)
                return Reading.Missing;
            if (_speed.Read(row, out var speed) != Reading.Number)
                return Reading.Missing;
            double seconds = Math.Round(_seconds * length.ToDouble() / speed.ToDouble(), 3);
            if (speed <= 0 || !(seconds >= 0))
                return Reading.Missing;
            number = seconds;
            return Reading.Number;
        }
    }
}
