#pragma once

#include <memory>
#include <string>
#include <vector>

#include "proto/wire.pb.h"
#include "shared/net/client.hpp"
#include "viewer/document/background.hpp"
#include "viewer/document/local_files.hpp"

namespace footfall::document {

// Carries large things to and from a server, on a connection of its own so that the window's stays quick. It waits
// for every answer, so it belongs in the background.
class Courier {
public:
    Courier(net::ClientOptions options, std::shared_ptr<Report> report);

    struct Supplied {
        std::vector<pb::Asset> assets;  // With their hashes.
        std::vector<std::string> warnings;
    };
    // Sees to it that the server has these, importing and uploading what it lacks.
    Result<Supplied> supply(const std::vector<pb::Asset>& wanted, const LocalFiles& files);

    Result<pb::Reply> ask(pb::Request request);
    Result<std::string> fetch(const std::string& hash);

private:
    Result<> connect();
    template <class Event>
    Result<Event> await();
    Result<pb::Reply> next_reply();
    Result<bool> is_stored(const std::string& hash);
    Result<> upload(const assets::Entry& entry, const std::string& name);

    net::ClientOptions options_;
    std::shared_ptr<Report> report_;
    std::unique_ptr<net::Client> client_;
};

}  // namespace footfall::document
