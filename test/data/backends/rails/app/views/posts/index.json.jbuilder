json.array! @posts do |post|
  json.extract! post, :id, :title, :format, :published_on, :price, :status, :settings, :created_at
  json.url post_url(post, format: :json)
end
