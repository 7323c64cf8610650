// Wrote the file beside it, with frameCPP 3.0.5, which names zstd but cannot write it:
//   g++ write.cc -lframecpp{,3,4,6,7,8,9} -lframecppcmn -lldastoolsal && ./a.out
#include <framecpp/Common/FrameBuffer.hh>
#include <framecpp/Dimension.hh>
#include <framecpp/FrProcData.hh>
#include <framecpp/FrVect.hh>
#include <framecpp/FrameH.hh>
#include <framecpp/GPSTime.hh>
#include <framecpp/OFrameStream.hh>

#include <boost/make_shared.hpp>
#include <map>
#include <string>
#include <vector>

using namespace FrameCPP;

// One second at 512 Hz of n / 8 - 9, rounded down. Its mask has 64 blocks.
template <class T>
void add(FrameH& frame, const std::string& name, int compression, bool masked) {
  std::vector<T> samples;
  for (int n = 0; n < 512; n++) samples.push_back(n / 8 - 9);
  Dimension axis(512, 1.0 / 512, "s");
  auto vector = boost::make_shared<FrVect>(name, 1, &axis, samples.data(), "");
  if (masked) {
    std::vector<CHAR_U> mask(64);
    mask[2] = 1;
    mask[63] = 255;
    vector->SetDataValid(mask.data(), mask.size(), FrVect::RAW);
  }
  vector->Compress(FrVect::compression_scheme_type(compression), 6);
  auto channel = boost::make_shared<FrProcData>(name, "", 1, 0, 0, 1, 0, 0, 0, 0);
  channel->RefData().append(vector);
  frame.RefProcData().append(channel);
}

int main() {
  std::map<std::string, int> schemes = {
      {"raw", FrVect::RAW},   {"suppressed", FrVect::ZERO_SUPPRESS},
      {"zlib", FrVect::GZIP}, {"differences-zlib", FrVect::DIFF_GZIP}};
  auto frame = boost::make_shared<FrameH>("test", 0, 0, GPSTime(1400000000, 0), 1.0);
  for (auto& scheme : schemes) {
    add<INT_2S>(*frame, "H1:int16 " + scheme.first, scheme.second, false);
    add<INT_4S>(*frame, "H1:int32 " + scheme.first, scheme.second, false);
    add<REAL_8>(*frame, "H1:float64 " + scheme.first, scheme.second, false);
    add<REAL_4>(*frame, "H1:masked " + scheme.first, scheme.second, true);
  }
  auto* buffer = new Common::FrameBuffer<std::filebuf>(std::ios::out);
  buffer->open("version-9.gwf", std::ios::out | std::ios::binary);
  OFrameStream out(buffer);
  out.WriteFrame(frame, Common::CheckSum::CRC);
  out.Close();
}
