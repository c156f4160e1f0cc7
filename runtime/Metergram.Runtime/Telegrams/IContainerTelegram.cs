namespace Metergram;

/// <summary>A telegram that carries another meter's frame or records, as a gateway's replies do.</summary>
public interface IContainerTelegram : ITelegram
{
    /// <summary>The inner frame, or the records that were passed through.</summary>
    ByteString Contents { get; }

    /// <summary>The link formats that the inner frame may have. None when the contents are records.</summary>
    IReadOnlyList<LinkFormat> ContentFormats { get; }
}
