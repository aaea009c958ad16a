package io.posebound.map.read;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import io.posebound.input.InputException;
import io.posebound.input.Names;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;

/**
 * One scan of OpenStreetMap PBF: blocks of a length, a header and a compressed message. The framing is read here
 * because the library's own reader takes a file that was cut short for a whole one.
 */
final class OsmPbf {
    /** Both limits are the format's own. */
    private static final int MAX_HEADER_BYTES = 64 << 10;

    private static final int MAX_BLOCK_BYTES = 32 << 20;
    private static final Set<String> FEATURES = Set.of("OsmSchema-V0.6", "DenseNodes", "LocationsOnWays");
    private static final double NANODEGREES = 1e9;
    private static final double UNKNOWN_DEG = Integer.MAX_VALUE / 1e7;

    private final Osmformat.PrimitiveBlock block;
    private final List<String> strings;
    private final Consumer<OsmFile.Element> visitor;

    private OsmPbf(Osmformat.PrimitiveBlock block, Consumer<OsmFile.Element> visitor) {
        this.block = block;
        this.strings = block.getStringtable().getSList().stream()
                .map(ByteString::toStringUtf8)
                .toList();
        this.visitor = visitor;
    }

    static void scan(Import job, Consumer<OsmFile.Element> visitor) throws IOException {
        try (InputStream in = job.openBytes()) {
            byte[] length = in.readNBytes(Integer.BYTES);
            for (int number = 1; length.length > 0; number++) {
                String place = "block " + number;
                job.at(() -> place);
                if (length.length < Integer.BYTES) {
                    throw new EOFException();
                }
                readBlock(job, in, ByteBuffer.wrap(length).getInt(), visitor);
                length = in.readNBytes(Integer.BYTES);
            }
        } catch (EOFException e) {
            throw job.error("the file ends in the middle of a block", "Copy or download it again");
        } catch (InvalidProtocolBufferException | IndexOutOfBoundsException e) {
            throw damaged(job);
        }
        job.atWholeFile();
    }

    private static void readBlock(Import job, InputStream in, int headerBytes, Consumer<OsmFile.Element> visitor)
            throws IOException {
        var header = Fileformat.BlobHeader.parseFrom(take(job, in, headerBytes, MAX_HEADER_BYTES));
        byte[] message = unpack(job, Fileformat.Blob.parseFrom(take(job, in, header.getDatasize(), MAX_BLOCK_BYTES)));
        switch (header.getType()) {
            case "OSMData" -> new OsmPbf(Osmformat.PrimitiveBlock.parseFrom(message), visitor).visitAll();
            case "OSMHeader" -> {
                for (String feature : Osmformat.HeaderBlock.parseFrom(message).getRequiredFeaturesList()) {
                    if (!FEATURES.contains(feature)) {
                        throw job.error("the file needs " + Names.quote(feature), "Give an extract without history");
                    }
                }
            }
            default -> job.count("blocks of unknown type, skipped");
        }
    }

    private static byte[] take(Import job, InputStream in, int count, int limit) throws IOException {
        if (count < 0 || count > limit) {
            throw damaged(job);
        }
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private static byte[] unpack(Import job, Fileformat.Blob blob) throws IOException {
        if (blob.hasRaw()) {
            return blob.getRaw().toByteArray();
        }
        try (InputStream in = decoder(job, blob)) {
            byte[] message = take(job, in, blob.getRawSize(), MAX_BLOCK_BYTES);
            // Reading to the end also verifies the checksum.
            if (in.read() >= 0) {
                throw damaged(job);
            }
            return message;
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(job);
        }
    }

    private static InputStream decoder(Import job, Fileformat.Blob blob) throws IOException {
        return switch (blob.getDataCase()) {
            case ZLIB_DATA -> new InflaterInputStream(blob.getZlibData().newInput());
            case LZ4_DATA -> new BlockLZ4CompressorInputStream(blob.getLz4Data().newInput());
            case ZSTD_DATA -> new ZstdInputStreamNoFinalizer(blob.getZstdData().newInput());
            default ->
                throw job.error(
                        "the block is not compressed with zlib, lz4 or zstd",
                        "Rewrite the file with: osmium cat IN -o OUT.pbf");
        };
    }

    private static InputException damaged(Import job) {
        return job.error("the block is damaged, or larger than the format's 32 MiB", "Copy or download the file again");
    }

    private void visitAll() {
        for (Osmformat.PrimitiveGroup group : block.getPrimitivegroupList()) {
            visitDense(group.getDense());
            for (Osmformat.Node node : group.getNodesList()) {
                visitNode(node.getId(), node.getLat(), node.getLon(), tags(node.getKeysList(), node.getValsList()));
            }
            group.getWaysList().forEach(this::visitWay);
            group.getRelationsList().forEach(this::visitRelation);
        }
    }

    /** Ids and coordinates are differences; tags are pairs of string numbers, with a 0 after each node's. */
    private void visitDense(Osmformat.DenseNodes dense) {
        long id = 0;
        long lat = 0;
        long lon = 0;
        int next = 0;
        for (int i = 0; i < dense.getIdCount(); i++) {
            id += dense.getId(i);
            lat += dense.getLat(i);
            lon += dense.getLon(i);
            Map<String, String> tags = new HashMap<>();
            while (next < dense.getKeysValsCount() && dense.getKeysVals(next) != 0) {
                tags.put(strings.get(dense.getKeysVals(next)), strings.get(dense.getKeysVals(next + 1)));
                next += 2;
            }
            next++;
            visitNode(id, lat, lon, tags);
        }
    }

    private void visitNode(long id, long lat, long lon, Map<String, String> tags) {
        double latDeg = (block.getLatOffset() + block.getGranularity() * lat) / NANODEGREES;
        double lonDeg = (block.getLonOffset() + block.getGranularity() * lon) / NANODEGREES;
        // For a position that it lacks, osmium writes the greatest integer, which is 214.7°.
        boolean known = Math.abs(latDeg - UNKNOWN_DEG) > 1e-6;
        visitor.accept(new OsmFile.Node(id, known ? latDeg : Double.NaN, lonDeg, Map.copyOf(tags)));
    }

    private void visitWay(Osmformat.Way way) {
        List<Long> nodes = new ArrayList<>(way.getRefsCount());
        long id = 0;
        long lat = 0;
        long lon = 0;
        for (int i = 0; i < way.getRefsCount(); i++) {
            id += way.getRefs(i);
            nodes.add(id);
            if (way.getLatCount() > 0) {
                lat += way.getLat(i);
                lon += way.getLon(i);
                visitNode(id, lat, lon, Map.of());
            }
        }
        visitor.accept(new OsmFile.Way(way.getId(), nodes, tags(way.getKeysList(), way.getValsList())));
    }

    private void visitRelation(Osmformat.Relation relation) {
        List<OsmFile.Member> ways = new ArrayList<>();
        long id = 0;
        for (int i = 0; i < relation.getMemidsCount(); i++) {
            id += relation.getMemids(i);
            if (relation.getTypes(i) == Osmformat.Relation.MemberType.WAY) {
                ways.add(new OsmFile.Member(id, strings.get(relation.getRolesSid(i))));
            }
        }
        visitor.accept(
                new OsmFile.Relation(relation.getId(), ways, tags(relation.getKeysList(), relation.getValsList())));
    }

    private Map<String, String> tags(List<Integer> keys, List<Integer> values) {
        Map<String, String> tags = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            tags.put(strings.get(keys.get(i)), strings.get(values.get(i)));
        }
        return tags;
    }
}
