namespace Byway.Native;

// The structs of byway.h, member for member. The caller fills them in.
#pragma warning disable CS0649

internal unsafe struct Items<T>
    where T : unmanaged
{
    public T* Start;
    public long Count;

    public readonly ReadOnlySpan<T> Span(string name) => Caller.Span(Start, Count, name);

    public readonly T[] Copy(string name) => Span(name).ToArray();

    /// <summary>For a list that means something else when it is left empty.</summary>
    public readonly T[]? CopyOrNull(string name) => Count == 0 ? null : Copy(name);
}

internal unsafe struct EdgesStruct
{
    public const uint FirstSize = 72;

    public ulong Size;
    public long NodeCount,
        EdgeCount;
    public int* From,
        To;
    public double* Weight,
        Backward;
    public Items<int> NoThrough;
}

internal unsafe struct LoadStruct
{
    public const uint FirstSize = 80;

    public ulong Size;
    public byte* Format,
        Weight;
    public double* MissingWeight;
    public byte* ColumnsFile,
        CoordinatesFile;
    public nint Token;
    public int Direction,
        IgnoreRestrictions;
    public Items<nint> Junctions;
    public byte* SpeedsFile,
        Mode;
    public int Profile,
        AllowUTurns;
}

internal unsafe struct ChangesStruct
{
    public const uint FirstSize = 80;

    public ulong Size;
    public byte* Weight,
        Deviation;
    public Items<int> ForbiddenNodes,
        ForbiddenEdges,
        ForbiddenStarts;
    public long NoUTurns;
    public Items<double> Weights,
        Backward;
    public Items<nint> Places;
    public byte* DemandFile;
    public Items<nint> DemandColumns;
}

internal unsafe struct ColumnStruct
{
    public byte* Name,
        Unit;
    public Items<double> Numbers;
    public Items<nint> Texts;
}

internal unsafe struct DescriptionStruct
{
    public const uint FirstSize = 160;

    public ulong Size;
    public byte* Name,
        WeightName,
        Unit,
        Attribution;
    public Items<nint> NodeIds,
        EdgeIds;
    public Items<double> Coordinates;
    public Items<int> ShapeStarts;
    public Items<double> ShapePoints;
    public Items<ColumnStruct> EdgeColumns,
        NodeColumns;
    public long CoordinateKind;
}

internal unsafe struct QueryStruct
{
    public const uint FirstSize = 384;

    public ulong Size;
    public int Source,
        Threads;
    public double TimeLimit;
    public nint Token;
    public Items<int> Targets,
        ClosedEdges,
        ClosedNodes,
        SafeEdges;
    public int AllowStranding,
        Failing,
        Failures,
        Timing,
        Greedy,
        Horizon;
    public double Reach,
        Limit;
    public byte* Method,
        Device;
    public Items<int> Along;
    public Items<double> Probabilities;
    public Items<int> Failed,
        AfterSteps;
    public delegate* unmanaged<void*, int*, int*, long, int*, int*, int> Oracle;
    public void* OracleContext;
    public nint Second;
    public int Changes,
        MoreChanges,
        Neighbourhood,
        Scope;
    public Items<int> Sources,
        DemandFrom,
        DemandTo;
    public Items<double> Demand;
    public byte* DemandFile;
    public Items<int> Groups,
        Candidates;
    public long TwoWay;
    public Items<byte> Parts;
    public long Notice;
    public Items<byte> GroupNames;
    public Items<nint> DemandColumns;
    public Items<ArgumentStruct> Arguments;
}

internal unsafe struct ArgumentStruct
{
    public byte* Name;
    public FieldType Type;
    public void* Items;
    public long Count;
}
