namespace Byway.Formats;

/// <summary>Where the limit that is assumed for a class comes from.</summary>
internal enum LimitSource
{
    /// <summary>The class's usual limit.</summary>
    Usual,

    /// <summary>The file's roads of that class that state one.</summary>
    OwnClass,

    /// <summary>Those of a related class, which show that the usual limit is too high here.</summary>
    RelatedClass,
}

/// <summary>For each class, the limit of the roads that state none, going by those in the same file that do.</summary>
/// <remarks>
/// It is the median by length, so that neither a few odd signs nor a street that is mapped in many pieces sways it.
/// A class with too few stated limits keeps its usual one, unless a related class shows the district to be slower.
/// </remarks>
internal sealed class AssumedLimits
{
    private const int LeastWays = 5;
    private const double LeastMetres = 1000;

    // The classes of an ordinary road network, whose limits fall in this order. Motorways stand apart from a town.
    private static readonly RoadClass[] Hierarchy =
    [
        RoadClass.Trunk,
        RoadClass.Primary,
        RoadClass.Secondary,
        RoadClass.Tertiary,
        RoadClass.Unclassified,
        RoadClass.Residential,
    ];

    private readonly Evidence[] _evidence = Array.ConvertAll(RoadClass.All, _ => new Evidence());
    private readonly float?[] _medians;
    private readonly float[] _limits = new float[RoadClass.All.Length];

    public AssumedLimits(RoadMap map)
    {
        for (int road = 0; road < map.Extract.Roads.Count; road++)
        {
            var driving = map.Extract.Roads[road].Driving;
            _evidence[driving.Class.Index].Add(driving, map.MetresOf(road));
        }
        _medians = Array.ConvertAll(_evidence, evidence => evidence.Median());

        // A parent comes before the classes that go by it.
        foreach (var roadClass in RoadClass.All)
        {
            _limits[roadClass.Index] = _medians[roadClass.Index] is { } median
                ? Math.Min(median, roadClass.TopLimit)
                : Math.Min(roadClass.UsualLimit, BoundFromRelatives(roadClass));
        }
    }

    /// <summary>In km/h.</summary>
    public float this[RoadClass roadClass] => _limits[roadClass.Index];

    public LimitSource SourceOf(RoadClass roadClass)
    {
        if (_medians[roadClass.Index] is not null)
            return LimitSource.OwnClass;
        return this[roadClass] < roadClass.UsualLimit ? LimitSource.RelatedClass : LimitSource.Usual;
    }

    /// <summary>The length of the class's roads, and of those among them that state a limit.</summary>
    public (double All, double Stated) MetresOf(RoadClass roadClass) =>
        (_evidence[roadClass.Index].Metres, _evidence[roadClass.Index].StatedMetres);

    private float BoundFromRelatives(RoadClass roadClass)
    {
        if (roadClass.Parent is { } parent)
            return this[parent];
        int place = Array.IndexOf(Hierarchy, roadClass);
        for (int above = place - 1; above >= 0; above--)
        {
            if (_medians[Hierarchy[above].Index] is { } median)
                return median;
        }

        // With no evidence above it, a class is slowed in the same ratio as the nearest below.
        for (int below = place + 1; place >= 0 && below < Hierarchy.Length; below++)
        {
            if (_medians[Hierarchy[below].Index] is { } median)
                return roadClass.UsualLimit * median / Hierarchy[below].UsualLimit;
        }
        return float.PositiveInfinity;
    }

    private sealed class Evidence
    {
        private readonly Dictionary<float, double> _metresByLimit = [];
        private int _ways;

        public double Metres { get; private set; }

        public double StatedMetres { get; private set; }

        public void Add(Driving driving, double metres)
        {
            Metres += metres;
            float? stated = driving.Ways switch
            {
                Ways.Both => driving.ForwardLimit ?? driving.BackwardLimit,
                var direction => driving.Limit(direction),
            };
            if (stated is not { } limit || metres == 0)
                return;
            _ways++;
            StatedMetres += metres;
            _metresByLimit[limit] = _metresByLimit.GetValueOrDefault(limit) + metres;
        }

        /// <summary>Null if there is too little to go by.</summary>
        public float? Median()
        {
            if (_ways < LeastWays || StatedMetres < LeastMetres)
                return null;
            float[] limits = [.. _metresByLimit.Keys];
            Array.Sort(limits);
            int middle = 0;
            double metres = _metresByLimit[limits[0]];
            while (metres < StatedMetres / 2)
            {
                middle++;
                metres += _metresByLimit[limits[middle]];
            }
            return limits[middle];
        }
    }
}
